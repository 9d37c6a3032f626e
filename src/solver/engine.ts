import type { Matrix } from '../core/matrix';
import { Arena } from '../kernels/arena';
import { KernelContext } from '../kernels/context';
import type { Precision } from '../kernels/signatures';
import { Team } from '../kernels/team';
import { packData, type PackedData, type Packing } from './data/packed';

interface Machine {
  arena: Arena;
  team: Team;
  bottom: number;
  spaces: Partial<Record<Precision, KernelContext>>;
  resident?: { matrix: WeakRef<Matrix>; key: string; data: PackedData; top: number };
}

/**
 * What lasts from one run to the next: the kernels' memory, their threads and the packed data. Nothing is made
 * until the first run needs it.
 */
export class Engine {
  private machine?: Machine;

  workspace(precision: Precision): KernelContext {
    const { arena, team, spaces } = this.start();
    return (spaces[precision] ??= new KernelContext(precision, arena, team));
  }

  /** Frees all that an earlier run allocated. The data is packed anew unless it is there already. */
  load(space: KernelContext, matrix: Matrix, packing: Packing): PackedData {
    const machine = this.start();
    const key = `${space.precision} ${packing.listed}`;
    if (machine.resident?.matrix.deref() !== matrix || machine.resident.key !== key) {
      machine.resident = undefined;
      machine.arena.top = machine.bottom;
      const data = packData(space, matrix, packing);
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

  private start(): Machine {
    if (!this.machine) {
      const arena = new Arena();
      this.machine = { arena, team: new Team(arena.memory), bottom: arena.top, spaces: {} };
    }
    return this.machine;
  }
}
