import type { OptionTable } from './spec';

export interface GapSettings {
  /** The L2 penalty on a fit with missing cells, as a share of the largest singular value. Held-out cells choose it if absent. */
  shrinkage?: number;
}

export const GAP_OPTIONS: OptionTable<GapSettings> = {
  shrinkage: {
    type: 'number',
    min: 0,
    max: 1,
    unset: 'as held-out cells call for',
    label: 'Shrinkage',
    description: 'How far to shrink a fit with missing cells, so that it fills them soberly. 0 turns this off.',
  },
};
