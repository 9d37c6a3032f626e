import type { HistoryPoint } from '../../src/contract/solution';

const MOST_POINTS = 400;

/**
 * A history cut down to what a chart can show. The steep start stays whole, and each stretch after it keeps one point,
 * if possible one with a KKT residual.
 */
export function thin(points: HistoryPoint[]): HistoryPoint[] {
  if (points.length <= MOST_POINTS) return points;
  const last = points[points.length - 1];
  const stretch = (2 * last.iteration) / MOST_POINTS;
  const kept = new Map<number, HistoryPoint>();
  for (const point of points) {
    const key = point.iteration < 30 || point === last ? -1 - point.iteration : Math.floor(point.iteration / stretch);
    if (kept.get(key)?.kktResidual == null) kept.set(key, point);
  }
  return [...kept.values()];
}
