import { mkdtempSync, readdirSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { readMatrix } from '../../src/io/read';
import { matrixMarket, names, rowsOf, type Rows } from './tables';

export const PROJECT = join(__dirname, '..', '..');
export const SHARED = join(PROJECT, '..', 'shared');

let root: string | undefined;

/** A new empty folder outside the project, which goes when the test file ends. */
export function tempFolder(): string {
  if (!root) {
    root = realpathSync(mkdtempSync(join(tmpdir(), 'nmf-test-')));
    process.on('exit', () => rmSync(root!, { recursive: true, force: true }));
  }
  return mkdtempSync(join(root, 'case-'));
}

export function tempFile(name: string, content: string | Uint8Array): string {
  const path = join(tempFolder(), name);
  writeFileSync(path, content);
  return path;
}

/** As 10x Genomics' programs write one: the matrix, and a file of labels for each axis. */
export function tenXFolder(v: Rows): string {
  const folder = tempFolder();
  writeFileSync(join(folder, 'matrix.mtx'), matrixMarket(v));
  writeFileSync(join(folder, 'features.tsv'), names('gene', v.length).join('\n'));
  writeFileSync(join(folder, 'barcodes.tsv'), names('cell', v[0].length).join('\n'));
  return folder;
}

/** Every entry of a folder, hidden ones too, with the content of each file. */
export function snapshot(folder: string) {
  return Object.fromEntries(
    readdirSync(folder, { withFileTypes: true }).map((entry) => [
      entry.name,
      entry.isFile() ? readFileSync(join(folder, entry.name), 'latin1') : 'a folder',
    ]),
  );
}

export async function readTable(folder: string, name: string) {
  const { matrix, labels } = await readMatrix({ path: join(folder, name) });
  return { cells: rowsOf(matrix), rowLabels: labels.rows, columnLabels: labels.columns };
}
