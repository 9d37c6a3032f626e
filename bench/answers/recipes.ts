// How well the clusters agree with known classes, with nothing given but the rank.
import { readFileSync } from 'node:fs';
import { asFitted } from '../../src/contract/units';
import { assignClusters } from '../../src/core/clusters';
import { factorize, read, type Run } from '../../src/index';
import { publicFile } from '../support/inputs';
import { printTable } from '../support/table';

const linesOf = (name: string): string[] =>
  readFileSync(publicFile(name) ?? name, 'utf8')
    .replaceAll('\0', '')
    .split(/\r?\n/)
    .filter((line) => line && !line.startsWith('%'));
const lastPart = (separator: string) => (line: string) => line.split(separator).at(-1) ?? '';

const CASES = [
  {
    name: 'pbmc_facs',
    file: 'containers/pbmc_facs.RData',
    rank: 6,
    goal: '0.90',
    classes: () => linesOf('containers/pbmc_facs.samples.converted.csv').slice(1).map(lastPart(',')),
  },
  {
    name: 'BBC',
    file: 'bbc/bbc.mtx',
    rank: 5,
    goal: '0.88',
    classes: () => linesOf('bbc/bbc.classes').map(lastPart(' ')),
  },
  {
    name: 'Golub',
    file: 'golub/ALL_AML_data.txt',
    rank: 3,
    goal: '0.90',
    classes: () => linesOf('golub/ALL_AML_samples.txt').map((name) => /[BT]-cell/.exec(name)?.[0] ?? 'AML'),
  },
];

export async function measure(): Promise<void> {
  const rows = [];
  for (const { name, file, rank, goal, classes } of CASES) {
    const data = await read(publicFile(file) ?? file);
    const agreement = (run: Run): number => adjustedRand(classes(), assignClusters(asFitted(run), run.samples));
    const plain = await factorize(data, { rank });
    const automatic = await factorize(data, { rank, recipe: 'auto' });
    await data.close();
    rows.push([name, rank, automatic.settings.recipe, agreement(plain), agreement(automatic), goal]);
  }
  printTable('Recipes: adjusted Rand index', ['data', 'rank', 'recipe', 'as it is', 'auto', 'goal'], rows);
}

/** Hubert and Arabie's: 1 for the same grouping, and 0 on average for an unrelated one. */
function adjustedRand(classes: string[], clusters: Int32Array): number {
  if (classes.length !== clusters.length) throw new Error(`${classes.length} classes for ${clusters.length} samples.`);
  const pairsWithin = (groupOf: (sample: number) => unknown): number => {
    const sizes = new Map<unknown, number>();
    for (const sample of classes.keys()) sizes.set(groupOf(sample), (sizes.get(groupOf(sample)) ?? 0) + 1);
    return [...sizes.values()].reduce((sum, size) => sum + (size * (size - 1)) / 2, 0);
  };
  const [inClass, inCluster] = [pairsWithin((at) => classes[at]), pairsWithin((at) => clusters[at])];
  const byChance = (inClass * inCluster) / pairsWithin(() => 0);
  return (pairsWithin((at) => `${clusters[at]} ${classes[at]}`) - byChance) / ((inClass + inCluster) / 2 - byChance);
}
