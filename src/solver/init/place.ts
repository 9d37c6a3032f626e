import { chooseHeadStart, fitSketch, fitWithRidge } from '../algorithms/warm-start';
import { importFactor } from '../data/transfer';
import type { Problem } from '../losses/loss';
import type { SolveRequest } from '../request';
import { bySide, OTHER, SIDES, type BySide } from '../sides';
import { makeFlatStart, makeStart } from './start';
import { sketchSize } from './svd';

/** Puts the starting factors, given or made, into the kernels' memory, and a head start where one pays. */
export function placeStart(
  problem: Problem,
  { start, fixed }: SolveRequest,
): { factors: BySide<number>; headStart?: BySide<number> } {
  const { space, data, settings, units } = problem;
  const allocate = (rank: number): BySide<number> =>
    bySide((side) => space.allocate(space.factor(data.lengths[side], rank).bytes));
  const factors = allocate(settings.rank);
  const size = sketchSize(data, settings.rank);
  const kind = chooseHeadStart(problem, size);
  if (start) {
    for (const side of SIDES)
      importFactor(space, side, fixed?.side === side ? fixed.factor : start[side], units[side], factors[side]);
  } else if (fixed) {
    importFactor(space, fixed.side, fixed.factor, units[fixed.side], factors[fixed.side]);
    makeFlatStart(problem, OTHER[fixed.side], factors[OTHER[fixed.side]]);
  } else if (!kind) {
    makeStart(problem, factors);
  } else if (kind === 'ridge') {
    const headStart = allocate(settings.rank);
    makeStart(problem, factors);
    fitWithRidge(problem, factors, headStart);
    return { factors, headStart };
  } else {
    const headStart = allocate(settings.rank);
    space.briefly(() => {
      const sketch = { size, halves: allocate(size) };
      makeStart(problem, factors, sketch);
      fitSketch(problem, sketch, factors, headStart);
    });
    return { factors, headStart };
  }
  return { factors };
}
