import type { SolveSettings } from '../../contract/solution';
import type { KernelContext } from '../../kernels/context';
import { RECORD_DOUBLES, split, type FactorShape, type Split } from '../../kernels/layout';
import { momentScratch, Moments } from '../data/moments';
import type { PackedData } from '../data/packed';
import { PRODUCT_SCRATCH } from '../data/products';
import { bySide, OTHER, type BySide, type Side } from '../sides';

/** When an update measures its lines. The kernels have the same flags. */
export const BEFORE = 1;
export const AFTER = 2;
export const WITH_KKT = 4;
const WITH_SIZE = 8;

/** An update that goes line by line need not take whole panels, so threads can share even a short side. */
const LINES_TOGETHER = 4;

/** Whatever a model needs to know besides the settings. A factor's true values are its packed ones times its unit. */
export interface Problem {
  space: KernelContext;
  data: PackedData;
  settings: SolveSettings;
  units: BySide<number>;
}

export interface Measure {
  /** In packed units. The objective is the loss plus the penalties. */
  objective: number;
  loss: number;
  /** One side's share of the paper's δ, in true units, and how many terms of it are not zero. */
  kktSum: number;
  kktCount: number;
}

export type UpdateArguments = [number, number, number, number, number, number, number, number, number, number];

/** A loss, as seen from one side at a time: `hold` one factor, then `update` the other. */
export abstract class Model {
  readonly shapes: BySide<FactorShape>;
  /** Of each side's factor when it was last held. */
  readonly moments: BySide<Moments>;
  /** How many sweeps the accelerated method makes for one `hold`. */
  abstract readonly sweeps: BySide<number>;
  /** Extrapolation keeps at least this share of each value. */
  abstract readonly floor: number;
  /** The size of the terms that cancel in the objective, and so of its rounding error. */
  abstract readonly magnitude: number;
  /** The terms of the objective that depend on no factor. */
  protected abstract readonly constant: number;
  readonly penalties: BySide<{ l1: number; l2: number }>;
  /** In lines. */
  private readonly splits: BySide<Split>;
  private readonly records: number;
  /** The first record, to which the others are added. */
  private readonly totals: Float64Array;

  /** The true objective is the packed one times `objectiveUnit`. `work` is the multiply-adds of a side's update. */
  constructor(
    protected readonly problem: Problem,
    readonly objectiveUnit: number,
    work: BySide<number>,
    scratch: number,
  ) {
    const { space, data, settings, units } = problem;
    const { rank, alphaW, alphaH = alphaW, l1Ratio } = settings;
    space.useScratch(Math.max(scratch, PRODUCT_SCRATCH, momentScratch(rank)));
    this.shapes = bySide((side) => space.factor(data.lengths[side], rank));
    this.moments = bySide((side) => new Moments(space, this.shapes[side]));
    const together = data.mask || settings.loss === 'kl' ? LINES_TOGETHER : space.panel;
    this.splits = bySide((side) => {
      const groups = Math.ceil(data.lengths[side] / together);
      const { tasks, perTask } = split(groups, work[side] / groups);
      return { tasks, perTask: perTask * together };
    });
    this.records = space.allocate(Math.max(this.splits.w.tasks, this.splits.h.tasks) * RECORD_DOUBLES * 8);
    this.totals = space.doubles(this.records, RECORD_DOUBLES);
    this.penalties = bySide((side) => {
      // As in scikit-learn, a factor's alpha is multiplied by the length of the other factor.
      const strength = ((side === 'w' ? alphaW : alphaH) * data.lengths[OTHER[side]] * units[side]) / objectiveUnit;
      return { l1: strength * l1Ratio, l2: strength * (1 - l1Ratio) * units[side] };
    });
  }

  /** Does all that the updates of the other side need from this factor. It must not change until they are done. */
  hold(side: Side, factor: number): void {
    this.moments[side].take(factor, this.penalties[OTHER[side]].l2);
    this.prepare(OTHER[side], factor);
  }

  update(side: Side, from: number, to: number, sweeps: number, flags: number): void {
    const { length, rank } = this.shapes[side];
    const { tasks, perTask } = this.splits[side];
    const ratio = Math.min(1e30, Math.max(1e-20, this.gradientRatio(side)));
    this.runUpdate(side, tasks, [
      from,
      to,
      length,
      rank,
      perTask,
      sweeps,
      this.penalties[side].l1,
      this.isPenalised(side) ? flags | WITH_SIZE : flags,
      ratio,
      this.records,
    ]);
    if (flags) this.problem.space.call('addRecords', 1, this.records, tasks);
  }

  /** What the last update, which was of this side, measured. */
  measured(side: Side): Measure {
    const { totals } = this;
    const objective = this.constant + totals[0];
    return {
      objective: objective + this.heldPenalty(OTHER[side]),
      loss: objective - this.penalty(side, totals[1], totals[2]),
      kktSum: this.problem.units[side] * (totals[3] + this.gradientRatio(side) * totals[4]),
      kktCount: totals[5],
    };
  }

  /** The mask's part of the arguments of the line-by-line kernels. */
  protected maskArguments(side: Side, rows: number): [number, number, number, number, number] {
    const { mask } = this.problem.data;
    const { starts = 0, indices = 0 } = mask?.lines[side] ?? {};
    return [this.penalties[side].l2, rows, starts, indices, +(mask?.listsMissing ?? true)];
  }

  protected abstract prepare(side: Side, otherFactor: number): void;
  protected abstract runUpdate(side: Side, tasks: number, common: UpdateArguments): void;

  private gradientRatio(side: Side): number {
    return this.objectiveUnit / this.problem.units[side] ** 2;
  }

  isPenalised(side: Side): boolean {
    return this.penalties[side].l1 + this.penalties[side].l2 > 0;
  }

  private penalty(side: Side, sum: number, squares: number): number {
    return this.penalties[side].l1 * sum + (this.penalties[side].l2 * squares) / 2;
  }

  private heldPenalty(side: Side): number {
    if (!this.isPenalised(side)) return 0;
    let total = 0;
    for (let j = 0; j < this.shapes[side].rank; j++) {
      total += this.penalty(side, this.moments[side].sum(j), this.moments[side].squares(j));
    }
    return total;
  }
}
