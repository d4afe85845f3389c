/** Data is made in two months, and opened once the leases of the killed server have lapsed. */
export const TIMES = {
  earlier: '2026-05-28T09:00:00Z',
  made: '2026-06-02T09:00:00Z',
  opened: '2026-06-02T10:00:00Z',
};

/** The variables that make programs take this moment for `time`. */
export const clockAt = (time) => ({
  NODE_OPTIONS: `--import=${new URL('pinned-machine.js', import.meta.url)}`,
  PINNED_CLOCK_OFFSET_MS: String(Date.parse(time) - Date.now()),
});
