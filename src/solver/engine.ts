import type { Matrix } from '../core/matrix';
import { claimHome } from '../core/value-home';
import { Arena } from '../kernels/arena';
import { KernelContext } from '../kernels/context';
import type { Precision } from '../kernels/layout';
import { Team } from '../kernels/team';
import { packData, type PackedData, type Packing } from './data/packed';

interface Machine {
  arena: Arena;
  team: Team;
  bottom: number;
  contexts: Partial<Record<Precision, KernelContext>>;
  resident?: { matrix: WeakRef<Matrix>; key: string; data: PackedData; top: number };
}

/**
 * What lasts from one run to the next: the kernels' memory, their threads and the packed data. Nothing is made
 * until the first run needs it.
 */
export class Engine {
  /** A limit on each run's threads, for when other fits have the other cores. */
  mostThreads = Infinity;
  private machine?: Machine;

  /** Moves to the memory that the matrix was read into, if there is one. Call it before `context`. */
  moveTo({ values }: Matrix): void {
    const memory = claimHome(values);
    if (!memory) return;
    void this.dispose();
    this.start({ memory, values });
  }

  context(precision: Precision): KernelContext {
    const { arena, team, contexts } = this.start();
    return (contexts[precision] ??= new KernelContext(precision, arena, team));
  }

  /** Frees all that an earlier run allocated. The data is packed anew unless it is there already. */
  load(context: KernelContext, matrix: Matrix, packing: Packing): PackedData {
    const machine = this.start();
    const key = `${context.precision} ${packing.compressed}`;
    if (machine.resident?.matrix.deref() !== matrix || machine.resident.key !== key) {
      machine.resident = undefined;
      machine.arena.top = machine.bottom;
      const data = packData(context, matrix, packing);
      machine.resident = { matrix: new WeakRef(matrix), key, data, top: machine.arena.top };
    }
    machine.arena.top = machine.resident.top;
    return machine.resident.data;
  }

  /** Ends the threads and lets go of the memory. A later run starts afresh. */
  async dispose(): Promise<void> {
    const team = this.machine?.team;
    this.machine = undefined;
    await team?.dispose();
  }

  private start(home?: ConstructorParameters<typeof Arena>[0]): Machine {
    if (!this.machine) {
      const arena = new Arena(home);
      this.machine = { arena, team: new Team(arena.memory), bottom: arena.top, contexts: {} };
    }
    return this.machine;
  }
}
