// Stands in for speech: word N is a tone of its own loudness, so a mock can tell exactly which audio it was sent.
const RATE = 16_000;
const BASE = 2000;
const STEP = 50;

export const silence = (seconds) => Buffer.alloc(Math.round(seconds * RATE) * 2);

export function tone(word, seconds = 0.4) {
  const level = BASE + word * STEP;
  const samples = Int16Array.from({ length: Math.round(seconds * RATE) }, (_, i) =>
    i & 16 ? level : -level,
  );
  return Buffer.from(samples.buffer);
}

/** The words "wN", 0.4 s each and 0.1 s apart. */
export const say = (...words) => Buffer.concat(words.flatMap((word) => [tone(word), silence(0.1)]));

export function hearTones(pcm) {
  const words = [];
  let previous = 0;
  for (let i = 0; i < pcm.length >> 1; i++) {
    const level = Math.abs(pcm.readInt16LE(i * 2));
    if (level >= BASE && level !== previous)
      words.push({ text: `w${(level - BASE) / STEP}`, start: i / RATE });
    if (level >= BASE) words.at(-1).end = (i + 1) / RATE;
    previous = level;
  }
  return words;
}

export const textOf = (words) => words.map((word) => word.text).join(' ');
