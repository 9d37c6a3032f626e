// Made-up data of each kind, with a sample in each row.
import { uniformRandom } from '../../src/core/random';
import { names, planted, product, uniform, type Rows } from '../support/tables';

export interface Example {
  values: Rows;
  samples?: string[];
  features?: string[];
}

function poisson(means: Rows, seed = 1): Rows {
  const random = uniformRandom(seed);
  const draw = (mean: number) => {
    let count = 0;
    for (let time = -Math.log(1 - random()); time < mean; time -= Math.log(1 - random())) count++;
    return count;
  };
  return means.map((row) => row.map(draw));
}

/** Three groups of samples, over features whose means fall off as words and genes do. */
const counts = (samples: number, features: number, top: number) =>
  poisson(
    planted(samples, features, 3).v.map((row) => row.map((cell, at) => (top * cell) / (1 + ((at * 37) % features)))),
  );

const spelt = (number: number, letters: string, length: number) =>
  Array.from({ length }, (_, at) => letters[Math.floor(number / letters.length ** at) % letters.length]).join('');

const peaks = (channels: number) =>
  [0.25, 0.45, 0.7].map((centre) =>
    Array.from({ length: channels }, (_, at) => Math.exp(-(((at / channels - centre) / 0.08) ** 2))),
  );

const mutationTypes = ['C>A', 'C>G', 'C>T', 'T>A', 'T>C', 'T>G'].flatMap((change) =>
  [...'ACGT'].flatMap((before) => [...'ACGT'].map((after) => `${before}[${change}]${after}`)),
);

const noise = uniform(60, 80, 9);

export const KINDS = {
  none: { values: planted(40, 12, 3).v },
  counts: { values: counts(30, 60, 100) },
  'single-cell': {
    values: counts(60, 80, 20),
    samples: names('', 60).map((number) => `${spelt(+number, 'ACGT', 16)}-1`),
    features: names('ENSG000001', 80),
  },
  text: { values: counts(40, 80, 5), features: names('', 80).map((number) => spelt(+number, 'etaoin', 4)) },
  measurements: {
    values: planted(45, 9, 3).v.map((row, i) => row.map((cell, j) => (cell + 0.1 * noise[i][j]) * 4 ** j)),
    features: ['Cd', 'Cu', 'Zn', 'Pb', 'Fe', 'Ca', 'NO3', 'SO4', 'Mass'],
  },
  ratings: {
    values: planted(40, 30, 3).v.map((row, i) =>
      row.map((cell, j) => (noise[i][j] < 0.6 ? 0 : Math.min(5, 3 + Math.round(cell)))),
    ),
    samples: names('user', 40),
  },
  spectra: {
    values: product(uniform(24, 3), peaks(70)).map((row, i) => row.map((cell, j) => cell + 0.01 * noise[i][j])),
    features: names('', 70).map((number) => String(400 + 2.5 * +number)),
  },
  signatures: { values: counts(12, 96, 200), samples: names('PD', 12), features: mutationTypes },
} satisfies Record<string, Example>;

/** A smooth picture, another for each seed. */
export const picture = (seed: number) => (y: number, x: number) =>
  2 + Math.sin(y / 5 + seed * seed) * Math.cos(x / 4 + 2 * seed ** 3);

/** Height × width × bands. */
export const cubeCell = (bands: number) => {
  const spectra = peaks(bands);
  return (y: number, x: number, band: number) =>
    spectra.reduce((sum, spectrum, k) => sum + picture(k + 1)(y, x) * spectrum[band], 0);
};

/** An array of three dimensions, the last of whose arguments is moved to `axis`. */
export function arrayOf(sides: number[], axis: number, cell: (y: number, x: number, third: number) => number) {
  const shape = sides.slice(0, 2).toSpliced(axis, 0, sides[2]);
  const values = Array.from({ length: shape[0] * shape[1] * shape[2] }, (_, at) => {
    const place = [Math.floor(at / (shape[1] * shape[2])), Math.floor(at / shape[2]) % shape[1], at % shape[2]];
    const [y, x] = place.toSpliced(axis, 1);
    return cell(y, x, place[axis]);
  });
  return { shape, values };
}
