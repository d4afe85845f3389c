import type { Spread } from '../statistics.js';
import type { LiveFigures } from './summarise.js';

export const formatNumber = (value: number | null | undefined, decimals = 0): string =>
  value?.toLocaleString('en', { minimumFractionDigits: decimals, maximumFractionDigits: decimals }) ?? '-';

export const formatSpread = (values: Spread | null): string =>
  values ? `${formatNumber(values.p50)} / ${formatNumber(values.p95)}` : '-';

/** The headings and cells of a table of figures, for a terminal and for Markdown alike. */
export const LIVE_COLUMNS: Record<string, (figures: LiveFigures) => string> = {
  Streams: ({ streams }) => String(streams),
  Takes: ({ takes }) => String(takes),
  'Wait p50 / p95, ms': ({ releaseToTextMs }) => formatSpread(releaseToTextMs),
  'First text, ms': ({ firstTextMs }) => formatNumber(firstTextMs?.p50),
  'Spoken, %': ({ firstTextSpokenPercent }) => formatNumber(firstTextSpokenPercent),
  'Gap p50 / p95, ms': ({ partialGapMs }) => formatSpread(partialGapMs),
  'WER, %': ({ werPercent }) => formatNumber(werPercent, 1),
  'CPU, s/s': ({ cpuSecondsPerAudioSecond }) => formatNumber(cpuSecondsPerAudioSecond, 3),
  'PSS / RSS, MB': ({ peakPssMb, peakRssMb }) => `${formatNumber(peakPssMb)} / ${formatNumber(peakRssMb)}`,
  'Refused / failed': ({ refused, failed }) => `${refused} / ${failed}`,
};
