/** A number from `k6 run -e NAME=...`. */
export function setting(name: string, usual: number): number {
  const value = Number(__ENV[name] || usual);
  if (value > 0) return value;
  throw new Error(`${name} must be a number above 0, such as ${usual}.`);
}

export const SERVER = (__ENV['SAYWIRE_SERVER'] || 'http://127.0.0.1:8470').replace(/\/+$/, '');

const KEYS = (__ENV['SAYWIRE_API_KEY'] ?? '').split(/[,\s]+/).filter(Boolean);

/** The virtual users take the keys in turn, since a plan limits each real user's streams. */
export const authorization = (): Record<string, string> =>
  KEYS.length > 0 ? { Authorization: `Bearer ${KEYS[__VU % KEYS.length]}` } : {};

export const LANGUAGE = __ENV['SPOKEN_LANGUAGE'] || 'en';

/** A word that the recording holds. Text without it counts as wrong. */
export const EXPECTED = (__ENV['EXPECT'] || 'hello').toLowerCase();

export const pause = (seconds: number): Promise<void> =>
  new Promise((resolve) => setTimeout(() => resolve(), seconds * 1000));
