export interface Pairing {
  /** For each of our labels, the position of its partner among theirs, or -1. */
  partners: number[];
  matched: number;
  /** How the labels had to be respelt, if at all. */
  respelling?: string;
}

const SPELLINGS: { respelling?: string; key: (label: string) => string }[] = [
  { key: (label) => label },
  { respelling: 'ignoring letter case and separators', key: loosely },
  { respelling: 'reading a substitution such as A[C>T]G and C>T ACG as the same', key: substitutionInContext },
];

/** R, for one, turns "AAAC-1" into "AAAC.1". A mark at either end has meaning, as in CD4+ or -2, and stays. */
function loosely(label: string): string {
  if (label.trim() !== '' && Number.isFinite(Number(label))) return String(Number(label));
  return label
    .trim()
    .toLowerCase()
    .replace(/(?<=[\p{L}\p{N}])[\s._:|/-]+(?=[\p{L}\p{N}])/gu, ' ');
}

/** Catalogues of mutations write a base change either inside its context, or before or after it. */
function substitutionInContext(label: string): string {
  const change = /([ACGT])>([ACGT])/.exec(label);
  if (!change) return label;
  const [, from, to] = change;
  const inside = /^([ACGT]+)\[[ACGT]>[ACGT]\]([ACGT]+)$/.exec(label);
  const context = inside ? inside[1] + from + inside[2] : label.replace(change[0], '').replace(/[^A-Z]/g, '');
  return `${from}>${to} ${context}`;
}

/**
 * Pairs two lists of labels under the spelling that matches most; repeats pair up in order.
 * Undefined unless both lists really name their rows or columns.
 */
export function pairLabels(ours: string[] | null, theirs: string[] | null): Pairing | undefined {
  if (!ours || !theirs || merelyCounts(ours) || merelyCounts(theirs)) return undefined;
  let best: Pairing | undefined;
  for (const { key, respelling } of SPELLINGS) {
    const partners = pairKeys(ours.map(key), theirs.map(key));
    const matched = partners.filter((partner) => partner >= 0).length;
    if (!best || matched > best.matched) best = { partners, matched, respelling };
    if (matched === Math.min(ours.length, theirs.length)) break;
  }
  return best;
}

/** The index that pandas or R writes for unlabelled data, or the stand-ins of our own export. */
function merelyCounts(labels: string[]): boolean {
  const styles = [
    (index: number) => `${index}`,
    ...['', 'row ', 'column '].map((word) => (index: number) => `${word}${index + 1}`),
  ];
  return styles.some((style) => labels.every((label, index) => label === style(index)));
}

function pairKeys(ours: string[], theirs: string[]): number[] {
  const free = new Map<string, number[]>();
  for (let position = theirs.length - 1; position >= 0; position--) {
    const positions = free.get(theirs[position]);
    if (positions) positions.push(position);
    else free.set(theirs[position], [position]);
  }
  return ours.map((key) => free.get(key)?.pop() ?? -1);
}
