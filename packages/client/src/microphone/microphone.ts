import { SaywireError } from '@saywire/protocol';
import { deferred } from '../stream/deferred.js';
import { audioLevel } from './level.js';
import { Resampler } from './resampler.js';

export interface MicrophoneOptions {
  /** Gets 16 kHz mono PCM about every 40 ms, with its level from 0 to 1. */
  onAudio(pcm: Int16Array, level: number): unknown;
  /** The device was unplugged, or permission was withdrawn. The audio up to then has been delivered. */
  onError?(error: SaywireError): unknown;
  deviceId?: string;
  /** Where `@saywire/client/capture-worklet.js` is served, if your bundler does not find it. */
  workletUrl?: string | URL;
}

export interface Microphone {
  /** Releases the device. Resolves once the last samples have gone to `onAudio`. */
  stop(): Promise<void>;
}

const NO_DEVICE = 'No microphone was found. Plug one in, or choose another, and try again.';
const ADVICE_BY_ERROR: Record<string, string> = {
  NotAllowedError: 'The microphone is blocked. Allow it for this site in the address bar, then try again.',
  NotFoundError: NO_DEVICE,
  OverconstrainedError: NO_DEVICE,
  NotReadableError: 'The microphone could not be started. Close other apps that use it, and try again.',
};

const unavailable = (message: string, cause?: unknown): SaywireError =>
  new SaywireError('microphone_unavailable', message, { cause });

async function openDevice(deviceId: string | undefined): Promise<MediaStream> {
  try {
    return await navigator.mediaDevices.getUserMedia({
      audio: {
        ...(deviceId ? { deviceId: { exact: deviceId } } : {}),
        // These are made for calls. They clip the starts of words and smear quiet ones.
        echoCancellation: false,
        autoGainControl: false,
        noiseSuppression: false,
      },
    });
  } catch (cause) {
    const advice = ADVICE_BY_ERROR[(cause as Error).name];
    throw unavailable(advice ?? 'This browser could not open a microphone. Try another browser.', cause);
  }
}

/** Starts recording. Call it from a click or key press: browsers start audio for nothing else. */
export async function openMicrophone(options: MicrophoneOptions): Promise<Microphone> {
  if (!globalThis.isSecureContext) {
    throw unavailable(
      'Browsers allow the microphone only over HTTPS or on localhost. Open the page that way.',
    );
  }
  // Made before the permission prompt, while the click still counts.
  const context = new AudioContext();
  let media: MediaStream | undefined;
  const release = (): void => {
    for (const track of media?.getTracks() ?? []) track.stop();
    // It fails only for a context that is closed already.
    context.close().catch(() => {});
  };
  try {
    const workletUrl = options.workletUrl ?? new URL('../../capture-worklet.js', import.meta.url);
    await context.audioWorklet.addModule(workletUrl).catch((cause) => {
      throw unavailable(
        'The audio worklet did not load. Check the connection, and that this site serves it.',
        cause,
      );
    });
    media = await openDevice(options.deviceId);
    // Not awaited: where the browser will not start audio yet, this stays pending, and `stop` must still work.
    context
      .resume()
      .catch(
        (cause) =>
          context.state === 'closed' ||
          options.onError?.(unavailable(ADVICE_BY_ERROR.NotReadableError!, cause)),
      );
    return capture(context, media, options, release);
  } catch (error) {
    release();
    throw SaywireError.from(error, 'microphone_unavailable');
  }
}

function capture(
  context: AudioContext,
  media: MediaStream,
  options: MicrophoneOptions,
  release: () => void,
): Microphone {
  const resampler = new Resampler(context.sampleRate);
  const node = new AudioWorkletNode(context, 'saywire-capture', {
    channelCount: 1,
    channelCountMode: 'explicit',
  });
  const drained = deferred();
  const deliver = (pcm: Int16Array): unknown => pcm.length > 0 && options.onAudio(pcm, audioLevel(pcm));
  node.port.onmessage = ({ data }: MessageEvent<{ samples: Float32Array; last: boolean }>) => {
    if (data.last) drained.resolve();
    deliver(resampler.push(data.samples));
    if (data.last) deliver(resampler.finish());
  };
  // The node's output is silent. Some browsers run only the nodes that lead to the speakers.
  context.createMediaStreamSource(media).connect(node).connect(context.destination);

  let stopped: Promise<void> | undefined;
  const stop = (): Promise<void> => {
    if (stopped) return stopped;
    node.port.postMessage('stop');
    // An audio thread that is not running may never answer.
    context.onstatechange = () => context.state !== 'running' && drained.resolve();
    if (context.state !== 'running') drained.resolve();
    return (stopped = drained.promise.then(() => {
      node.port.close();
      release();
    }));
  };
  media.getAudioTracks()[0]?.addEventListener('ended', () => {
    const report = (cause?: unknown): unknown =>
      options.onError?.(unavailable('The microphone was disconnected. Check it, and record again.', cause));
    stop().then(report, report);
  });
  return { stop };
}
