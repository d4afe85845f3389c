export interface Reconnecting<T> {
  get(): Promise<T>;
  /** The next `get` opens anew, for something that needs no closing. */
  forget(): void;
  /** What is open now. The next `get` opens anew. */
  release(): Promise<T | undefined>;
}

/** Opens something on first use, and again after it failed to open or called `onLost`. */
export function reconnecting<T>(open: (onLost: () => void) => Promise<T>): Reconnecting<T> {
  let current: Promise<T> | undefined;
  return {
    get() {
      if (current) return current;
      const forget = (): void => {
        if (current === opening) current = undefined;
      };
      const opening: Promise<T> = (current = open(forget));
      opening.catch(forget);
      return opening;
    },
    forget() {
      current = undefined;
    },
    async release() {
      const opened = current;
      current = undefined;
      return opened?.catch(() => undefined);
    },
  };
}
