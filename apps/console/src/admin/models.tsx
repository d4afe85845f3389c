import { api, languageName, type ModelInfo } from '@saywire/protocol';
import { Card, Empty, ErrorNotice, Heading, Row, useAttempt, useData } from '@saywire/ui';
import { useState, type ReactNode } from 'react';
import { useConsole } from '../frame/console-context.js';
import { WHILE_IN_VIEW } from '../frame/polling.js';
import { Badge, Loaded } from '../me/sections.js';
import { count, counted, facts } from '../me/wording.js';
import { ModelProgress } from '../server/server-notice.js';

const STATES = {
  missing: ['Not downloaded', undefined, 'Download'],
  downloading: ['Downloading', 'waiting'],
  unloaded: ['On disk', undefined, 'Load'],
  loading: ['Loading', 'waiting'],
  loaded: ['Loaded', 'info'],
  failed: ['Failed', 'problem'],
} as const;
const NAMED_LANGUAGES = 3;

const named = (codes: string[]): string =>
  codes.length > NAMED_LANGUAGES
    ? counted(codes.length, 'language')
    : codes.map((code) => languageName(code)).join(', ');

const about = (model: ModelInfo): string =>
  model.error?.message ??
  facts(
    model.default && 'The default',
    model.routedLanguages.length > 0 && `Chosen for ${named(model.routedLanguages)}`,
    named(model.languages),
    !!model.sizeBytes && `${count(Math.round(model.sizeBytes / 1e6))} MB`,
    model.licence,
    model.device?.toUpperCase(),
    model.warm && 'Always loaded',
    model.streams > 0 && counted(model.streams, 'stream'),
  );

interface ModelProps {
  model: ModelInfo;
  /** Shows a failure at the top of the page. */
  run(work: () => Promise<unknown>): void;
  reload(): void;
}

function Model({ model, run, reload }: ModelProps): ReactNode {
  const { client } = useConsole();
  const [isAsked, setIsAsked] = useState(false);
  const [label, tone, action] = STATES[isAsked && model.state === 'unloaded' ? 'loading' : model.state];
  function load(): void {
    setIsAsked(true);
    run(async () => {
      try {
        // A server fetches and loads a model for the first stream that names it, even one with no audio.
        await client.stream({ model: model.id }).stop();
      } finally {
        reload();
        setIsAsked(false);
      }
    });
  }
  const hint = (
    <>
      {about(model)}
      {model.credit && <br />}
      {model.credit}
    </>
  );
  return (
    <Row label={model.id} hint={(about(model) || model.credit) && hint}>
      {action && !isAsked && (
        <button className="button" aria-label={`${action} ${model.id}`} onClick={load}>
          {action}
        </button>
      )}
      <Badge tone={tone}>{label}</Badge>
    </Row>
  );
}

export function Models(): ReactNode {
  const { client, server } = useConsole();
  const { next } = server;
  const models = useData(['models'], async () => (await client.call(api.speech.models)).data, WHILE_IN_VIEW);
  const { problem, run } = useAttempt();
  return (
    <>
      <Heading
        title="Models"
        lead="The speech models that people may choose. One that is not loaded makes its first user wait."
      />
      <ErrorNotice message={problem} />
      {next && (
        <ModelProgress
          title={`${next.model} is ${next.state === 'downloading' ? 'downloading' : 'being prepared'}`}
          download={next.state === 'downloading' ? next.download : undefined}
        >
          It will become the default. Until then, speech goes to {server.model ?? 'the present one'}.
        </ModelProgress>
      )}
      <Loaded from={models}>
        {(all) => (
          <Card>
            {all.map((model) => (
              <Model key={model.id} model={model} run={run} reload={models.reload} />
            ))}
            {all.length === 0 && (
              <Empty icon="sliders" title="No models here">
                No speech server of your own is answering, so speech goes to a cloud provider.
              </Empty>
            )}
          </Card>
        )}
      </Loaded>
      <p className="field-hint">
        To add or remove one, run <code>saywire models</code> on the speech server’s machine.
      </p>
    </>
  );
}
