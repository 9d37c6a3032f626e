import type { ReadOptions } from '../../contract/reading';
import { planLayout, type Dialect, type TableLayout } from './layout';
import type { Row } from './row';

const MOST_FRESH_STARTS = 12;

class StartAgain extends Error {}

/**
 * A layout is planned from the top of the file, and a later row can prove it wrong: the first decimal comma, a remark
 * in a column that was empty. That row then joins the sample, so that where a thing occurs does not change the result.
 */
export class Planner {
  private readonly lateRows: Row[] = [];
  private freshStarts = 0;
  private replan?: () => TableLayout;

  constructor(private readonly options: ReadOptions) {}

  plan(sample: Row[], dialect: Dialect): TableLayout {
    const end = sample.at(-1)?.line ?? 0;
    this.replan = () => {
      const late = this.lateRows.filter((row) => row.line > end).sort((a, b) => a.line - b.line);
      return planLayout([...sample, ...late], dialect, this.options);
    };
    return this.replan();
  }

  /** Returns a layout under which the rows so far read the same. If there is none, reading starts again. */
  reconsider(layout: TableLayout, row: Row): TableLayout {
    if (!this.replan || this.freshStarts === MOST_FRESH_STARTS || this.lateRows.some(({ line }) => line === row.line))
      return layout;
    this.lateRows.push(row);
    const next = this.replan();
    const isSameMark = next.decimal.mark === layout.decimal.mark || !layout.decimal.isSettled;
    if (isSameMark && next.firstDataLine === layout.firstDataLine && next.roles.join() === layout.roles.join())
      return next;
    this.freshStarts++;
    throw new StartAgain();
  }
}

export async function withPlanner<T>(options: ReadOptions, read: (planner: Planner) => Promise<T>): Promise<T> {
  const planner = new Planner(options);
  for (;;) {
    try {
      return await read(planner);
    } catch (error) {
      if (!(error instanceof StartAgain)) throw error;
    }
  }
}
