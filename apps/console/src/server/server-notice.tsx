import { Notice } from '@saywire/ui';
import type { ReactNode } from 'react';
import { useConsole } from '../frame/console-context.js';
import type { ServerStatus } from './use-server-status.js';

const megabytes = (bytes: number): string => Math.round(bytes / 1e6).toLocaleString();

export function ModelProgress(props: {
  title?: string;
  download: ServerStatus['download'];
  children: ReactNode;
}): ReactNode {
  const { receivedBytes = 0, totalBytes = 0 } = props.download ?? {};
  const { title = `The speech model is ${props.download ? 'downloading' : 'warming up'}` } = props;
  return (
    <Notice tone="waiting" title={title}>
      {props.download && 'This happens only once. '}
      {props.children}
      {totalBytes > 0 ? (
        <>
          <progress aria-label="Download" value={receivedBytes} max={totalBytes} />
          {/* Hidden, or a screen reader would read the whole alert again at every step. */}
          <span aria-hidden="true">
            {megabytes(receivedBytes)} of {megabytes(totalBytes)} MB
          </span>
        </>
      ) : (
        <progress aria-label="Warm-up" />
      )}
    </Notice>
  );
}

/** Why the server cannot transcribe right now, if it cannot. */
export function ServerNotice(): ReactNode {
  const { state, download, failure } = useConsole().server;
  if (state === 'warming')
    return <ModelProgress download={download}>You can record as soon as it is ready.</ModelProgress>;
  if (state === 'failed') {
    return (
      <Notice tone="problem" title="The server cannot transcribe">
        {failure}
      </Notice>
    );
  }
  if (state !== 'unreachable') return null;
  return (
    <Notice tone="problem" title="The server is not answering">
      Check your network, and that <code>saywire serve</code> is running. This page keeps trying, and you can
      still <a href="#/notes">record a note</a>.
    </Notice>
  );
}
