// For state that lives as long as the tab, outside any page.

/** Lets `useSyncExternalStore` follow an object, which calls `notify` after each change. */
export class Subscribable {
  private readonly subscribers = new Set<() => void>();

  readonly subscribe = (subscriber: () => void): (() => void) => {
    this.subscribers.add(subscriber);
    return () => this.subscribers.delete(subscriber);
  };

  protected notify(): void {
    for (const subscriber of this.subscribers) subscriber();
  }
}

/** Has the browser ask before the tab is closed. */
export function guardTab(isBusy: () => boolean): void {
  addEventListener('beforeunload', (event) => isBusy() && event.preventDefault());
}
