import type { KeptRun } from '../../contract/protocol';
import type { Run } from '../../contract/run';
import { InputError } from '../../core/errors';
import { migrated } from '../../results/migrate';
import type { PanelStore } from './panel-store';

const keyOf = (id: number): string => `run-${id}`;

/** A panel's runs, by id, each with a copy in its store. */
export class RunRepository {
  private readonly runs = new Map<number, Run>();
  private lastId = 0;

  constructor(
    private readonly store: PanelStore,
    stored: Map<string, unknown>,
  ) {
    for (const [key, value] of stored) {
      const { id, run } = value as KeptRun;
      if (key !== keyOf(id)) continue;
      this.runs.set(id, migrated(run));
      this.lastId = Math.max(this.lastId, id);
    }
  }

  all(): KeptRun[] {
    return [...this.runs].map(([id, run]) => ({ id, run })).sort((a, b) => a.id - b.id);
  }

  get(id: number): Run {
    const run = this.runs.get(id);
    if (!run) throw new InputError(`Run ${id} is no longer kept. Run it again.`);
    return run;
  }

  add(run: Run): KeptRun {
    const kept = { id: ++this.lastId, run };
    this.runs.set(kept.id, run);
    this.store.write(keyOf(kept.id), kept);
    return kept;
  }

  remove(id: number): void {
    this.runs.delete(id);
    this.store.remove(keyOf(id));
  }
}
