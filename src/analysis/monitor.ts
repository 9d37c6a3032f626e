import type { SolveMonitor } from '../solver/request';

export interface AnalysisMonitor extends SolveMonitor {
  /** Called after each of the job's fits. */
  onFit?: (done: number, total: number) => void;
}
