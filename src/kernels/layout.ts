// The sizes that follow from the contract in assembly/layout.ts.

export type Precision = 'single' | 'double';

export const VECTOR = 16;
export const STRIP = 128;
export const BLOCK = 128;
export const CACHE_LINE = 64;

/** A task should outlast the few microseconds that handing it to another thread takes. In multiply-adds. */
const LEAST_TASK_WORK = 300_000;
/** More tasks than this only add overhead, until one would outlast MOST_TASK_WORK and keep Stop waiting. */
const USUAL_TASKS = 64;
const MOST_TASK_WORK = 100_000_000;

/** Of a factor as it is stored, length × rank: W as it is, and H transposed. */
export interface FactorShape {
  length: number;
  rank: number;
  panels: number;
  panelBytes: number;
  bytes: number;
}

export interface Split {
  tasks: number;
  perTask: number;
}

export class PanelLayout {
  /** The bytes of a value. */
  readonly size: number;
  /** The rows of a panel. */
  readonly panel: number;

  constructor(readonly precision: Precision) {
    this.size = precision === 'single' ? 4 : 8;
    this.panel = STRIP / this.size;
  }

  /** Of `count` values, padded to whole vectors. */
  rowBytes(count: number): number {
    return Math.ceil((count * this.size) / VECTOR) * VECTOR;
  }

  /** Where a row's first component is among a factor's values. */
  place(row: number, panelBytes: number): number {
    return (Math.floor(row / this.panel) * panelBytes) / this.size + (row % this.panel);
  }

  factor(length: number, rank: number): FactorShape {
    const panels = Math.ceil(length / this.panel);
    const panelBytes = this.rowBytes(rank) * this.panel;
    return { length, rank, panels, panelBytes, bytes: panels * panelBytes };
  }
}

/** Cuts a loop into tasks. It looks at the work alone, so sums are formed in one order for any number of threads. */
export function split(items: number, workPerItem: number, usualTasks: number = USUAL_TASKS): Split {
  const worthSharing = Math.ceil(LEAST_TASK_WORK / Math.max(1, workPerItem));
  const wanted = Math.max(worthSharing, Math.ceil(items / usualTasks));
  const quickToStop = Math.floor(MOST_TASK_WORK / workPerItem);
  const perTask = Math.max(1, Math.min(items, wanted, quickToStop));
  return { tasks: Math.ceil(items / perTask), perTask };
}
