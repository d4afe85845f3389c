import { LIMITS, samplesToSeconds, secondsToSamples } from '@saywire/protocol';

/** Audio for the fake recogniser: each pair is a sample value and how long it is held. Zero is silence. */
export const speech = (...runs) =>
  Int16Array.from(runs.flatMap(([value, length]) => Array(length).fill(value)));

/**
 * A server's side of one connection, with no model. A line is a stretch of non-zero samples and its text
 * spells them out ("7x160"), so one sample lost or doubled changes the words. With `wholeTake` silence
 * does not complete the line, and is answered with `heard`.
 */
export function fakeRecogniser(send, { deaf = false } = {}) {
  let position = 0;
  let count = 0;
  let open;
  let options;
  const texts = [];
  const line = () => ({
    id: String(count + 1),
    text: open.runs.map(([value, length]) => `${value}x${length}`).join(' '),
    start: samplesToSeconds(open.start),
    duration: samplesToSeconds(open.end - open.start),
    speaker: null,
    language: 'en',
  });
  const complete = () => {
    if (!open) return;
    texts.push(line().text);
    send({ type: 'line.completed', line: line() });
    count++;
    open = undefined;
  };
  const hear = (sample) => {
    if (options.wholeTake && open && position - open.start >= secondsToSamples(LIMITS.wholeTakeLineSeconds))
      complete();
    if (sample === 0 && options.wholeTake) return;
    if (sample === 0 || deaf) return complete();
    if (!open) {
      open = { start: position, end: position, runs: [] };
      send({ type: 'line.started', line: line() });
    }
    if (open.end === position && open.runs.at(-1)?.[0] === sample) open.runs.at(-1)[1]++;
    else open.runs.push([sample, 1]);
    open.end = position + 1;
  };
  return (frame) => {
    if (frame instanceof Uint8Array) {
      for (const sample of new Int16Array(Uint8Array.from(frame).buffer)) {
        hear(sample);
        position++;
      }
      if (!open) send({ type: 'settled', offset: samplesToSeconds(position) });
      else if (open.end < position) send({ type: 'heard', line: line() });
      else if (options.partials !== false) send({ type: 'line.updated', line: line(), textChanged: true });
    } else if (frame.type === 'start') {
      options = frame;
      position = secondsToSamples(frame.resume?.offset ?? 0);
      count = frame.resume?.completedLines ?? 0;
      send({ type: 'ready', streamId: frame.resume?.streamId ?? 'take-1', model: 'fake', device: 'cpu' });
    } else if (frame.type !== 'cancel') {
      complete();
      const seconds = samplesToSeconds(position);
      if (frame.type === 'flush') send({ type: 'flushed', offset: seconds });
      else send({ type: 'done', text: texts.join(' '), duration: seconds, language: 'en' });
    }
  };
}
