/** For the histograms of waits. Both servers use the same, so that their quantiles can be compared. */
export const WAIT_BUCKETS_SECONDS = [
  0.002, 0.005, 0.01, 0.025, 0.05, 0.1, 0.2, 0.35, 0.5, 0.75, 1, 2, 5, 10, 30,
];
