import { InputError } from '../../core/errors';
import { count } from '../../core/wording';
import { checkDenseSize, truncated } from '../limits';
import type { DeclaredLayout } from '../table/layout';
import type { TextLine } from './lines';

export interface Gct extends DeclaredLayout {
  rows: number;
}

/** GenePattern's format: a version line, a line of sizes, then a tab-separated table. */
export function parseGct([first, second]: TextLine[]): Gct | undefined {
  const version = /^#1\.([23])\s*$/.exec(first?.text ?? '')?.[1];
  if (!version || !/^\s*\d+\s+\d+[\s\d]*$/.test(second?.text ?? '')) return undefined;
  const [rows, columns, rowFields = 0, columnFields = 0] = second.text.trim().split(/\s+/).map(Number);
  checkDenseSize(rows, columns);
  return {
    rows,
    headerLine: second.number + 1,
    dataColumns: columns,
    annotationColumns: version === '2' ? 1 : rowFields,
    annotationRows: columnFields,
  };
}

export function checkGctRows({ rows }: Gct, found: number): void {
  const detail = `line 2 promises ${count(rows, 'row')} and there are ${found}`;
  if (found < rows) throw truncated(detail);
  if (found > rows) throw new InputError(`The GCT sizes are wrong: ${detail}. Correct line 2.`);
}
