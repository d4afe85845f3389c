// Audio whose samples spell numbered words, and a model that reads them with a real one's habits.
const FRAME = 512;
const WORD_SAMPLES = 10 * FRAME;
const endsSentence = (number) => number % 7 === 0;
const capital = (text) => text[0].toUpperCase() + text.slice(1);

/** `pauses` are the frames of silence before each word. */
export function scriptedSpeech(pauses) {
  const pcm = new Int16Array(pauses.reduce((sum, frames) => sum + frames * FRAME + WORD_SAMPLES, 0));
  const speech = [];
  let at = 0;
  const words = pauses.map((frames, index) => {
    const from = at + frames * FRAME;
    pcm.fill(index + 1, from, (at = from + WORD_SAMPLES));
    if (frames < 2 && speech.length > 0) speech.at(-1)[1] = at / 16_000;
    else speech.push([from / 16_000, at / 16_000]);
    const text = `word${index + 1}${endsSentence(index + 1) || index === pauses.length - 1 ? '.' : ''}`;
    return { text: endsSentence(index) ? capital(text) : text, start: from / 16_000, end: at / 16_000 };
  });
  return { pcm, speech, words, text: words.map(({ text }) => text).join(' ') };
}

/** It ends a sentence at any long pause and at the end of its audio, and mishears a word that is cut short. */
export function readScript({ pcm, words: wantsWords }, { wordTimes = true } = {}) {
  const runs = [];
  for (let i = 0; i < pcm.length; i++) {
    if (pcm[i] && pcm[i] === pcm[i - 1]) runs.at(-1).to++;
    else if (pcm[i]) runs.push({ number: pcm[i], from: i, to: i + 1 });
  }
  let starts = true;
  const words = runs.map(({ number, from, to }, index) => {
    const word = to - from < WORD_SAMPLES ? 'uh' : `word${number}`;
    const ends = endsSentence(number) || (runs[index + 1]?.from ?? Infinity) - to > 0.9 * 16_000;
    const text = (starts ? capital(word) : word) + (ends ? '.' : '');
    starts = ends;
    return { text, start: from / 16_000, end: to / 16_000, confidence: 1 };
  });
  return {
    text: words.map(({ text }) => text).join(' '),
    language: 'en',
    words: wantsWords && wordTimes ? words : undefined,
    stats: { stageMs: {}, retries: [], batchSize: 1 },
  };
}

/** An engine that keeps the requests it was given. */
export function scriptedEngine(options = {}) {
  const requests = [];
  return {
    requests,
    info: { capabilities: { maxSeconds: 30, ...options } },
    recognize: async (request) => (requests.push(request), readScript(request, options)),
  };
}

/** The request for the first `samples` of some speech. */
export const requestFor = ({ pcm, speech }, samples = pcm.length) => ({
  pcm: pcm.subarray(0, samples),
  speech: speech
    .filter(([from]) => from * 16_000 < samples)
    .map(([from, to]) => [from, Math.min(to, samples / 16_000)]),
  lineKey: 'line',
  quality: 'final',
  words: true,
});
