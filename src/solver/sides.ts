/** One routine updates both factors, as H is stored transposed: W is n × r, and Hᵀ is m × r. */
export type FactorSide = 'w' | 'h';
export type BySide<T> = Record<FactorSide, T>;

export const SIDES: readonly FactorSide[] = ['w', 'h'];
export const OTHER: BySide<FactorSide> = { w: 'h', h: 'w' };

export function bySide<T>(make: (side: FactorSide) => T): BySide<T> {
  return { w: make('w'), h: make('h') };
}
