import type { DataInfo, Run } from '../../src/contract/run';
import { formatCount, formatNumber, formatSeconds, STOP_WORDS } from './format';

export function describeData({ rows, columns, rowLabels, columnLabels, summary, sparse }: DataInfo): string {
  const labels =
    rowLabels && columnLabels ? 'labelled' : rowLabels ? 'row labels' : columnLabels ? 'column labels' : 'no labels';
  return [
    `${formatCount(rows)} × ${formatCount(columns)}`,
    sparse && 'sparse',
    labels,
    `${formatNumber(summary.min)} to ${formatNumber(summary.max)}`,
    summary.missing > 0 && `${formatCount(summary.missing)} missing`,
  ]
    .filter(Boolean)
    .join(', ');
}

export function describeEnding({ stopReason, iterations, solveSeconds }: Run): string {
  return `${STOP_WORDS[stopReason]} after ${formatCount(iterations, 'iteration')}, ${formatSeconds(solveSeconds)}`;
}
