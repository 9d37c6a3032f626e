import type { Column } from '../table';

/** What a rule makes of some columns of numbers. With the role `data`, it is only a suspicion. */
export interface Verdict {
  columns: Column[];
  role: 'label' | 'annotation' | 'unused' | 'data';
  /** Follows "looks like" or "may be": "an axis in even steps". */
  reason: string;
}
