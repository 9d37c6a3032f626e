import { readdir } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { InputError } from '../../core/errors';
import type { Monitor } from '../../core/monitor';
import { count, quote } from '../../core/wording';
import { locate, withStream } from '../input';
import { TextBytes } from '../text/encoding';
import { lineBlocks, takeLine } from '../text/lines';
import type { Contents } from '../types';

type Side = 'row' | 'column';

/** 10x Genomics' names, after any prefix that the matrix has; and those of text corpora and the Expression Atlas. */
function sideNames(matrixName: string): Record<Side, string[]> {
  const stem = matrixName.replace(/\.mtx(\.gz)?$/, '');
  const prefixes = stem.endsWith('matrix') ? [stem.slice(0, -'matrix'.length)] : [`${stem}_`, `${stem}.`];
  const names = (tenX: string[], endings: string[]): string[] =>
    [
      ...prefixes.flatMap((prefix) => tenX.map((name) => `${prefix}${name}.tsv`)),
      ...endings.map((ending) => `${stem}.${ending}`),
    ].flatMap((name) => [name, `${name}.gz`]);
  return {
    row: names(['features', 'genes'], ['terms', 'mtx_rows']),
    column: names(['barcodes'], ['docs', 'mtx_cols']),
  };
}

/** Labels are a convenience: a side file that does not fit is passed over with a note. */
export async function withSideLabels(contents: Contents, path: string, { cancelled }: Monitor): Promise<Contents> {
  const folder = dirname(path);
  const present = new Map((await readdir(folder).catch(() => [])).map((name) => [name.toLowerCase(), name]));
  const candidates = sideNames(basename(path).toLowerCase());

  async function labelsOf(side: Side, length: number): Promise<string[] | null> {
    const name = candidates[side].map((candidate) => present.get(candidate)).find(Boolean);
    if (!name) return null;
    try {
      const labels = await readLabels(join(folder, name), { cancelled });
      if (labels.length === length) {
        contents.notes.push(`The ${side} labels come from ${quote(name)}.`);
        return labels;
      }
      contents.notes.push(
        `Left out ${quote(name)}: it has ${count(labels.length, 'label')} for ${count(length, side)}.`,
      );
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      contents.notes.push(`Left out ${quote(name)}. ${error.message}`);
    }
    return null;
  }
  const { rows, columns } = contents.matrix;
  return { ...contents, rowLabels: await labelsOf('row', rows), columnLabels: await labelsOf('column', columns) };
}

/** A line is a label, or an ID and a symbol. People know genes by symbol; the ID tells apart those that share one. */
async function readLabels(path: string, hooks: Monitor): Promise<string[]> {
  const lines: string[][] = [];
  await withStream(await locate({ path }, hooks), async (stream) => {
    const source = await TextBytes.open(stream);
    for await (const block of lineBlocks(source.stream)) {
      for (const cursor = { at: 0, line: 1 }; cursor.at < block.length;)
        lines.push(takeLine(block, cursor, source).text.split('\t', 2));
    }
  });
  while (lines.at(-1)?.join('').trim() === '') lines.pop();
  const uses = new Map<string, number>();
  for (const [, symbol] of lines) uses.set(symbol, (uses.get(symbol) ?? 0) + 1);
  return lines.map(([id, symbol]) => (!symbol ? id : uses.get(symbol) === 1 ? symbol : `${symbol} (${id})`));
}
