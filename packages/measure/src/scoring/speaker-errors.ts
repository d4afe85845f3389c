export interface Turn {
  start: number;
  end: number;
  speaker: string;
}

/** In seconds. Where two people speak at once, each one's time counts. */
export interface SpeakerErrors {
  speech: number;
  missed: number;
  falseAlarm: number;
  confused: number;
}

export function parseRttm(text: string): Turn[] {
  return text
    .split('\n')
    .map((row) => row.trim().split(/\s+/))
    .filter(([type]) => type === 'SPEAKER')
    .map((row) => ({ start: Number(row[3]), end: Number(row[3]) + Number(row[4]), speaker: row[7]! }));
}

/** The most time that any one-to-one pairing shares. It is exponential in the columns, the true speakers. */
function bestPairing(shared: number[][]): number {
  let best = new Map([[0, 0]]);
  for (const row of shared) {
    const next = new Map(best);
    for (const [used, total] of best) {
      row.forEach((seconds, column) => {
        const more = used | (1 << column);
        if (more !== used && seconds > 0) next.set(more, Math.max(next.get(more) ?? 0, total + seconds));
      });
    }
    best = next;
  }
  return Math.max(...best.values());
}

/** NIST's diarization errors, with overlap scored. `collar` seconds on each side of a true boundary are not. */
export function speakerErrors(truth: readonly Turn[], found: readonly Turn[], collar = 0): SpeakerErrors {
  const boundaries = truth.flatMap(({ start, end }) => [start, end]);
  const times = [
    ...boundaries.flatMap((time) => [time - collar, time + collar]),
    ...found.flatMap(({ start, end }) => [start, end]),
  ].sort((a, b) => a - b);
  const namesIn = (turns: readonly Turn[]): string[] => [...new Set(turns.map(({ speaker }) => speaker))];
  const [trueNames, foundNames] = [namesIn(truth), namesIn(found)];
  const shared = foundNames.map(() => trueNames.map(() => 0));
  let [speech, missed, falseAlarm] = [0, 0, 0];
  for (let index = 1; index < times.length; index++) {
    const seconds = times[index]! - times[index - 1]!;
    const middle = times[index]! - seconds / 2;
    if (boundaries.some((time) => Math.abs(time - middle) < collar)) continue;
    const speaking = (turns: readonly Turn[]): string[] =>
      namesIn(turns.filter(({ start, end }) => start < middle && middle < end));
    const [real, heard] = [speaking(truth), speaking(found)];
    speech += seconds * real.length;
    missed += seconds * Math.max(0, real.length - heard.length);
    falseAlarm += seconds * Math.max(0, heard.length - real.length);
    for (const a of heard)
      for (const b of real) shared[foundNames.indexOf(a)]![trueNames.indexOf(b)]! += seconds;
  }
  return { speech, missed, falseAlarm, confused: Math.max(0, speech - missed - bestPairing(shared)) };
}

/** The diarization error rate of several recordings together, in percent. */
export function diarizationErrorRate(all: readonly SpeakerErrors[]): number {
  const wrong = all.reduce(
    (sum, { missed, falseAlarm, confused }) => sum + missed + falseAlarm + confused,
    0,
  );
  return (100 * wrong) / all.reduce((sum, { speech }) => sum + speech, 0);
}
