import { STRIP } from '../kernels/layout';
import { offset } from '../kernels/pointers';
import { isFrozen, isScaleFree } from './constraints/constraint';
import type { Fit } from './fit';
import { SIDES } from './sides';

/** Spreads successive attempts evenly over the rows or columns. */
const GOLDEN_RATIO = 0.618033988749895;

function deadComponents({ loss: { grams }, problem: { settings, constraints } }: Fit): number[] {
  const dead: number[] = [];
  for (let j = 0; j < settings.rank; j++) {
    const isEmpty = grams.w.sum(j) === 0 || grams.h.sum(j) === 0;
    if (isEmpty && !isFrozen(constraints, j)) dead.push(j);
  }
  return dead;
}

/**
 * Points each dead component at one row or column of the data. Its other half is zero, so the objective stays as it is,
 * and the next update fits it to what is left unexplained there. Says whether there was any.
 */
export function revive(fit: Fit, attempt: number): boolean {
  // A revived component gets an arbitrary scale, which must be allowed and cost nothing.
  if (!isScaleFree(fit.problem.constraints)) return false;
  // The Gram matrices at hand may be those of a step that was thrown away, so they only raise the suspicion.
  if (deadComponents(fit).length === 0) return false;
  const { loss, algorithm } = fit;
  const { context, settings } = fit.problem;
  for (const side of SIDES) loss.grams[side].compute(algorithm.factors[side]);
  const dead = deadComponents(fit);
  const last = algorithm.moving[1];
  for (const j of dead) {
    for (const side of SIDES) {
      const { panels, panelBytes } = loss.shapes[side];
      for (let panel = 0; panel < panels; panel++) {
        context.serial.clearBytes({
          to: offset(algorithm.factors[side], panel * panelBytes + j * STRIP),
          bytes: STRIP,
        });
      }
    }
    const { length, panelBytes } = loss.shapes[last];
    const row = Math.floor((((attempt * settings.rank + j + 1) * GOLDEN_RATIO) % 1) * length);
    const strip = offset(algorithm.factors[last], Math.floor(row / context.panel) * panelBytes + j * STRIP);
    context.reals(strip, context.panel)[row % context.panel] = 1;
  }
  if (dead.length > 0) algorithm.restart();
  return dead.length > 0;
}
