import type { HistoryPoint } from '../contract/solution';

/** Past this many points, every other one is dropped. */
const MOST_POINTS = 20_000;
/** Taking the KKT residual costs about a sweep, so the gaps between takings grow by this factor, up to a limit. */
const KKT_SPACING = 1.8;
const WIDEST_KKT_GAP = 25;

export class History {
  private points: HistoryPoint[] = [];
  private stride = 1;
  private nextKkt = 1;

  constructor(private readonly onPoint?: (point: HistoryPoint) => void) {}

  get last(): HistoryPoint | undefined {
    return this.points[this.points.length - 1];
  }

  get lastKkt(): number | undefined {
    return this.points.findLast((point) => point.kktResidual !== null)?.kktResidual ?? undefined;
  }

  wantsKkt(iteration: number): boolean {
    return iteration >= this.nextKkt && iteration % this.stride === 0;
  }

  add(point: HistoryPoint): void {
    const { iteration } = point;
    if (point.kktResidual !== null) this.nextKkt = Math.min(iteration * KKT_SPACING, iteration + WIDEST_KKT_GAP);
    if (iteration % this.stride !== 0) return;
    this.points.push(point);
    this.onPoint?.(point);
    if (this.points.length <= MOST_POINTS) return;
    this.stride *= 2;
    this.points = this.points.filter((kept) => kept.iteration % this.stride === 0);
  }

  /**
   * Ends on the final, exact metrics. No accepted iterate is worse than the one before it, so an earlier objective
   * that lies below a later one is rounding error, and is raised to it.
   */
  close(final: HistoryPoint, penalised: boolean): HistoryPoint[] {
    const points = [...this.points.filter(({ iteration }) => iteration < final.iteration), final];
    for (let at = points.length - 2; at >= 0; at--) {
      const { objective, relativeError } = points[at + 1];
      if (points[at].objective >= objective) continue;
      const kept = penalised || points[at].relativeError === null;
      points[at] = { ...points[at], objective, relativeError: kept ? points[at].relativeError : relativeError };
    }
    return points;
  }
}
