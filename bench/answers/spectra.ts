// How near the learnt spectra are to those of the pure substances.
import { munkres } from 'munkres';
import type { FactorizeOptions } from '../../src/contract/options/jobs';
import { componentOf, factorAlong } from '../../src/core/factors';
import type { DenseMatrix } from '../../src/core/matrix';
import { transpose } from '../../src/core/transpose';
import { cosine, sumOf } from '../../src/core/vectors';
import { factorize, read } from '../../src/index';
import { publicFile } from '../support/inputs';
import { printTable } from '../support/table';

const CASES = [
  { name: 'Samson', data: 'containers/samson_Y.mat', pure: 'containers/samson_E.mat', goal: 4 },
  {
    name: 'als2004',
    data: 'spectra/als2004_MATRIX.converted.csv',
    pure: 'spectra/als2004-spure.converted.csv',
    goal: 8,
  },
  { name: 'carbs', data: 'spectra/carbs.converted.csv', pure: 'spectra/carbs-endmembers.converted.csv', goal: 6.5 },
];

export async function measure(): Promise<void> {
  const rows = [];
  for (const { name, data, pure, goal } of CASES) {
    const reference = await read(publicFile(pure) ?? '');
    const matrix = (await reference.matrix()) as DenseMatrix;
    await reference.close();
    const spectra = matrix.rows > matrix.columns ? matrix : transpose(matrix);
    const mixtures = await read(publicFile(data) ?? '');
    const bands = mixtures.rows === spectra.rows ? 'rows' : 'columns';
    const angleWith = async (options: FactorizeOptions): Promise<number> => {
      const samples = bands === 'rows' ? 'columns' : 'rows';
      return meanAngle(
        factorAlong(await factorize(mixtures, { ...options, rank: spectra.columns, samples }), bands),
        spectra,
      );
    };
    rows.push([name, await angleWith({ recipe: 'none' }), await angleWith({ recipe: 'spectra' }), goal]);
    await mixtures.close();
  }
  printTable('Mean angle to the pure spectra, in degrees', ['data', 'plain', '--recipe spectra', 'goal'], rows);
}

function meanAngle(found: DenseMatrix, pure: DenseMatrix): number {
  const components = [...Array(pure.columns).keys()];
  const angles = components.map((j) =>
    components.map((k) => (Math.acos(cosine(componentOf(found, j), componentOf(pure, k))) * 180) / Math.PI),
  );
  return sumOf(munkres(angles).map(([j, k]) => angles[j][k])) / pure.columns;
}
