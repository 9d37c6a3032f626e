import type { StopReason } from '../../src/contract/solution';
import { formatNumber } from '../../src/figures/numbers';

export { formatNumber, formatShare, roundUp } from '../../src/figures/numbers';

export function formatCount(count: number, noun?: string): string {
  const number = count.toLocaleString('en-US');
  return noun ? `${number} ${noun}${count === 1 ? '' : 's'}` : number;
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
