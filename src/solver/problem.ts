import type { SolveSettings } from '../contract/solution';
import type { KernelContext } from '../kernels/context';
import type { Constraints } from './constraints/constraint';
import type { PackedData } from './data/packed';
import type { BySide } from './sides';

/** V (n × m) ≈ W (n × r) · H (r × m), as it is posed in the kernels' memory. */
export interface Problem {
  context: KernelContext;
  data: PackedData;
  settings: SolveSettings;
  constraints: Constraints;
  /** A factor's true values are its packed ones times its unit. */
  units: BySide<number>;
}
