import type { RankScore } from '../contract/analysis';
import type { SolveMonitor } from '../solver/request';

export interface AnalysisMonitor extends SolveMonitor {
  /** Called after each of the job's fits. A survey adds its scores so far. */
  onFit?: (done: number, total: number, scores?: RankScore[]) => void;
}
