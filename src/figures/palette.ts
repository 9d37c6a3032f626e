import { schemeTableau10 } from 'd3-scale-chromatic';

const GOLDEN_ANGLE = 137.508;
/** Tableau's ten, with the most distinct first. */
const FIRST = [0, 1, 4, 2, 6, 3, 5, 7, 8, 9].map((index) => schemeTableau10[index]);

export function slotColour(slot: number): string {
  return FIRST[slot] ?? `hsl(${Math.round(slot * GOLDEN_ANGLE) % 360}, 55%, ${46 + 8 * (slot % 3)}%)`;
}

/** One of the above, mostly see-through. */
export function faint(colour: string): string {
  return colour.startsWith('#') ? `${colour}38` : colour.replace('hsl', 'hsla').replace(')', ', 0.22)');
}
