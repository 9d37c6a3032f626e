import type { FileColumn, ReadOptions } from '../../src/contract/reading';

export type Role = 'data' | 'label' | 'annotation' | 'out';

export const ROLE_WORDS: Record<Role, string> = {
  data: 'data',
  label: 'labels',
  annotation: 'annotation',
  out: 'left out',
};

const ROLES: Record<FileColumn['role'], Role> = {
  data: 'data',
  label: 'label',
  annotation: 'annotation',
  text: 'annotation',
  empty: 'out',
  unused: 'out',
  dropped: 'out',
};
const LISTS = { data: 'keepColumns', annotation: 'annotationColumns', out: 'dropColumns' } as const;
/** Labels come from the columns at the left, so only the first few can be made labels. */
const MOST_LABEL_COLUMNS = 6;

export const roleOf = ({ role }: FileColumn): Role => ROLES[role];

export function rolesOffered(column: FileColumn, position: number, columns: FileColumn[]): Role[] {
  const canLabel = position < MOST_LABEL_COLUMNS && columns.slice(position + 1).some(({ role }) => role === 'data');
  const isOffered = { data: !column.isText, label: canLabel, annotation: true, out: true };
  return (Object.keys(ROLE_WORDS) as Role[]).filter((role) => isOffered[role] || role === roleOf(column));
}

/** The reading options under which the column at this position has that role. */
export function withRole(read: ReadOptions, columns: FileColumn[], position: number, role: Role): ReadOptions {
  const { id, name, ownRole } = columns[position];
  const spellings = [id, name, String(position + 1), `#${position + 1}`];
  const next = { ...read };
  for (const [listed, option] of Object.entries(LISTS)) {
    const others = (read[option] ?? []).filter((item) => !spellings.includes(item));
    // Going back to the reader's own choice needs no option, unless a pattern stands in the way.
    const hasPatterns = Object.values(LISTS).some((list) => read[list]?.some((item) => /[*?]/.test(item)));
    const items = listed === role && (hasPatterns || !ownRole || ROLES[ownRole] !== role) ? [...others, id] : others;
    next[option] = items.length > 0 ? items : undefined;
  }
  if (role === 'label' && ownRole !== 'label')
    next.labelColumns = position + 1 - columns.findIndex((column) => column.role !== 'empty');
  return next;
}
