/** One routine updates both factors: W's lines are the data's rows, and H's lines are its columns. */
export type Side = 'w' | 'h';
export type BySide<T> = Record<Side, T>;

export const SIDES: readonly Side[] = ['w', 'h'];
export const OTHER: BySide<Side> = { w: 'h', h: 'w' };

export function bySide<T>(make: (side: Side) => T): BySide<T> {
  return { w: make('w'), h: make('h') };
}
