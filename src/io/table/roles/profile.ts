// Whether a column's values could be those of one more member of a family.
import type { Column, Table } from '../table';
import { median, quantile, roughness, shareOf, someOf } from './series';

const MOST = { rows: 400, members: 24 };

export interface Profile {
  values: Float64Array;
  /** The sizes of the values that are neither missing nor zero. */
  sizes: Float64Array;
  level: number;
  isWhole: boolean;
  negative: number;
  missing: number;
}

export function profileOf(table: Table, column: Column): Profile {
  const values = table.spread(column, MOST.rows);
  const sizes = values.filter((value) => Math.abs(value) > 0).map(Math.abs);
  return {
    values,
    sizes,
    level: median(sizes),
    isWhole: sizes.every(Number.isInteger),
    negative: shareOf(values, (value) => value < 0),
    missing: shareOf(values, Number.isNaN),
  };
}

export class Peers {
  private readonly profiles: Profile[];
  private readonly pooled: Float64Array;
  private readonly lowest: number;
  private readonly highest: number;

  constructor(table: Table, members: Column[]) {
    this.profiles = someOf(members, MOST.members).map((member) => profileOf(table, member));
    this.pooled = Float64Array.from(this.profiles.flatMap(({ sizes }) => [...sizes])).sort();
    const levels = this.profiles.map(({ level }) => level);
    [this.lowest, this.highest] = [quantile(levels, 0), quantile(levels, 1)];
  }

  /** Samples of one kind have much the same level. Different variables seldom do. */
  get areOnOneScale(): boolean {
    return this.highest <= 4 * this.lowest;
  }

  /** Whether the column has another kind of value, or lies well outside the levels of the family. */
  areUnlike(own: Profile): boolean {
    const { profiles } = this;
    const { sizes, level } = own;
    if (own.missing >= 0.5 && profiles.every(({ missing }) => missing < 0.05)) return true;
    if (sizes.length < 5) return false;
    if (own.negative >= 0.2 && profiles.every(({ negative }) => negative === 0)) return true;
    const fractions = (profile: Profile): number => shareOf(profile.sizes, (size) => !Number.isInteger(size));
    if (fractions(own) > 0.5 && profiles.every(({ isWhole }) => isWhole)) return true;
    if (own.isWhole && profiles.every((profile) => fractions(profile) > 0.7)) return true;

    const gap = Math.max(level / this.highest, this.lowest / level);
    const separation = Math.abs(this.shareBelow(sizes) - 0.5);
    // The standard error of that share for a true member is about 0.29 / √n.
    if (!(gap >= Math.max(2, Math.sqrt(this.highest / this.lowest))) || separation * Math.sqrt(sizes.length) < 1)
      return false;
    // Curves differ in height without being of another kind.
    if (gap < 100 && [own, ...profiles].every(({ values }) => roughness(values) < 1)) return false;
    if (gap >= 1000) return true;
    // A sample that was measured more deeply still rises and falls with the rest.
    const cohesion = this.cohesion();
    if (cohesion > 0.5 && sizes.length >= 10) return this.agreement(own) < cohesion / 2;
    return separation >= 0.4;
  }

  /** Whether the values lie where those of the family do. */
  areLike(own: Profile): boolean {
    return !this.areUnlike(own) && Math.abs(this.shareBelow(own.sizes) - 0.5) < 0.25;
  }

  /** Small counts can be the same down a short column by chance. */
  oftenHold(size: number): boolean {
    return shareOf(this.pooled, (other) => other === size) > 0.2;
  }

  /** The chance that a value of the family is below one of these. */
  private shareBelow(sizes: Float64Array): number {
    const placeOf = (size: number): number => (rankIn(this.pooled, size) + 0.5) / this.pooled.length;
    return sizes.reduce((sum, size) => sum + placeOf(size), 0) / sizes.length;
  }

  private agreement(own: Profile): number {
    const others = someOf(this.profiles, 6).filter((profile) => profile !== own);
    return median(others.map(({ values }) => rankCorrelation(own.values, values)));
  }

  private cohesion(): number {
    return median(someOf(this.profiles, 4).map((profile) => this.agreement(profile)));
  }
}

/** From 0, with ties at the middle of their stretch. */
function rankIn(sorted: Float64Array, value: number): number {
  const countWhile = (holds: (other: number) => boolean): number => {
    let [low, high] = [0, sorted.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (holds(sorted[middle])) low = middle + 1;
      else high = middle;
    }
    return low;
  };
  return (countWhile((other) => other < value) + countWhile((other) => other <= value) - 1) / 2;
}

/** Spearman's, with a gap as zero. */
function rankCorrelation(a: Float64Array, b: Float64Array): number {
  const [x, y] = [a, b].map((values) => {
    const filled = values.map((value) => value || 0);
    const sorted = filled.toSorted();
    return filled.map((value) => rankIn(sorted, value) - (values.length - 1) / 2);
  });
  const dot = (p: Float64Array, q: Float64Array): number => p.reduce((sum, value, at) => sum + value * q[at], 0);
  return dot(x, y) / Math.sqrt(dot(x, x) * dot(y, y));
}
