/** Gives the value, or undefined if it takes longer than `limitMs`. The work itself goes on. */
export function within<T>(limitMs: number, value: Promise<T> | undefined): Promise<T | undefined> {
  let timer: NodeJS.Timeout;
  const limit = new Promise<undefined>(
    (resolve) => (timer = setTimeout(resolve, Math.max(0, limitMs), undefined)),
  );
  return Promise.race([value, limit]).finally(() => clearTimeout(timer));
}
