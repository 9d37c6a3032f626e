import type { StopReason } from '../../src/contract/solution';

export function formatNumber(value: number, digits = 3): string {
  if (!Number.isFinite(value)) return 'missing';
  const size = Math.abs(value);
  if (size !== 0 && (size < 1e-3 || size >= 1e6)) return value.toExponential(digits - 1).replace(/\.?0*e\+?/, 'e');
  return size >= 10 ** digits ? String(Math.round(value)) : String(Number(value.toPrecision(digits)));
}

export function formatCount(count: number, noun?: string): string {
  const number = count.toLocaleString('en-US');
  return noun ? `${number} ${noun}${count === 1 ? '' : 's'}` : number;
}

export function formatShare(share: number): string {
  if (share > 0 && share < 0.001) return '<0.1%';
  return `${(100 * share).toFixed(share < 0.0995 && share > 0 ? 1 : 0)}%`;
}

export function formatSeconds(seconds: number): string {
  return seconds < 1 ? `${Math.max(1, Math.round(1000 * seconds))} ms` : `${formatNumber(seconds)} s`;
}

export const STOP_WORDS: Record<StopReason, string> = {
  converged: 'converged',
  'target-error': 'reached the target',
  'max-iter': 'hit the iteration limit',
  'max-seconds': 'hit the time limit',
  stopped: 'stopped',
};

/** The next of …0.5, 1, 2, 5, 10, 20… */
export function roundUp(value: number): number {
  const decade = 10 ** Math.floor(Math.log10(value));
  return decade * ([1, 2, 5].find((multiple) => multiple * decade >= value) ?? 10);
}
