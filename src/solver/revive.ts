import { STRIP } from '../kernels/layout';
import type { Fit } from './fit';
import { SIDES } from './sides';

/** Spreads successive attempts evenly over the lines. */
const GOLDEN_RATIO = 0.618033988749895;

function deadComponents({ model, problem }: Fit): number[] {
  const dead: number[] = [];
  for (let j = 0; j < problem.settings.rank; j++) {
    if (model.moments.w.sum(j) === 0 || model.moments.h.sum(j) === 0) dead.push(j);
  }
  return dead;
}

/**
 * Points each dead component at a single line of the data. Its other half is zero, so the objective stays as it is,
 * and the next update fits it to what that line has left unexplained. Says whether there was any.
 */
export function revive(fit: Fit, attempt: number): boolean {
  // The moments at hand may be those of a step that was thrown away, so they only raise the suspicion.
  if (deadComponents(fit).length === 0) return false;
  const { model, method } = fit;
  const { space, settings } = fit.problem;
  for (const side of SIDES) model.moments[side].take(method.factors[side]);
  const dead = deadComponents(fit);
  const last = method.moving[1];
  for (const j of dead) {
    for (const side of SIDES) {
      const { panels, panelBytes } = model.shapes[side];
      for (let panel = 0; panel < panels; panel++) {
        space.call('clearBytes', 1, method.factors[side] + panel * panelBytes + j * STRIP, STRIP);
      }
    }
    const { length, panelBytes } = model.shapes[last];
    const line = Math.floor((((attempt * settings.rank + j + 1) * GOLDEN_RATIO) % 1) * length);
    const strip = method.factors[last] + Math.floor(line / space.panel) * panelBytes + j * STRIP;
    space.reals(strip, space.panel)[line % space.panel] = 1;
  }
  if (dead.length > 0) method.restart();
  return dead.length > 0;
}
