// The paper's formulas, one element at a time, on nested arrays. A missing cell (NaN) takes no part.
import { cellAt, type Matrix } from '../../src/core/matrix';
import { tabulate } from './support';

export type Rows = number[][];

const range = (count: number) => Array.from({ length: count }, (_, at) => at);
const sum = (count: number, term: (at: number) => number) => range(count).reduce((total, at) => total + term(at), 0);
const turned = (a: Rows) => a[0].map((_, j) => a.map((row) => row[j]));
const times = (a: Rows, b: Rows) => a.map((row) => b[0].map((_, j) => sum(b.length, (k) => row[k] * b[k][j])));

export const toRows = (matrix: Matrix) =>
  range(matrix.rows).map((i) => range(matrix.columns).map((j) => cellAt(matrix, i, j)));
export const fromRows = (a: Rows) => tabulate(a.length, a[0].length, (i, j) => a[i][j]);

/** Equation 4.2. */
function residual(V: Rows, W: Rows, H: Rows) {
  return times(W, H).map((row, i) => row.map((fit, j) => (Number.isNaN(V[i][j]) ? 0 : fit - V[i][j])));
}

/** Section IV.C, with the updates of D from equations 4.4 and 4.6. */
export function additive(V: Rows, W: Rows, H: Rows) {
  const [n, m, r] = [V.length, V[0].length, H.length];
  const seen = (i: number, j: number) => +!Number.isNaN(V[i][j]);
  const D = residual(V, W, H);
  for (let j = 0; j < r; j++) {
    for (let i = 0; i < n; i++) {
      const p = sum(m, (b) => seen(i, b) * H[j][b] ** 2);
      const q = sum(m, (b) => D[i][b] * H[j][b]);
      const alpha = q === 0 ? 0 : Math.max(-q / p, -W[i][j]);
      W[i][j] += alpha;
      for (let b = 0; b < m; b++) D[i][b] += seen(i, b) * alpha * H[j][b];
    }
  }
  for (let i = 0; i < r; i++) {
    for (let j = 0; j < m; j++) {
      const u = sum(n, (a) => seen(a, j) * W[a][i] ** 2);
      const v = sum(n, (a) => W[a][i] * D[a][j]);
      const beta = v === 0 ? 0 : Math.max(-v / u, -H[i][j]);
      H[i][j] += beta;
      for (let a = 0; a < n; a++) D[a][j] += seen(a, j) * beta * W[a][i];
    }
  }
}

/** Section I: H first, then W from the new H. */
export function multiplicative(V: Rows, W: Rows, H: Rows) {
  const [WtV, WtWH] = [times(turned(W), V), times(turned(W), times(W, H))];
  H.forEach((row, i) => row.forEach((_, j) => (H[i][j] *= WtV[i][j] / WtWH[i][j])));
  const [VHt, WHHt] = [times(V, turned(H)), times(times(W, H), turned(H))];
  W.forEach((row, i) => row.forEach((_, j) => (W[i][j] *= VHt[i][j] / WHHt[i][j])));
}

/** x + θ·p, with θ = g(A, b, x) of section I. */
function gonzalezZhangStep(A: Rows, b: number[], x: number[]) {
  const apply = (M: Rows, v: number[]) => M.map((row) => sum(v.length, (k) => row[k] * v[k]));
  const AtAx = apply(turned(A), apply(A, x));
  const q = apply(turned(A), b).map((value, k) => value - AtAx[k]);
  const p = x.map((value, k) => (value / AtAx[k]) * q[k]);
  const gamma = Math.min(...p.map((value, k) => (value < 0 ? -x[k] / value : Infinity)));
  const Ap = apply(A, p);
  const theta = Math.min(sum(p.length, (k) => p[k] * q[k]) / sum(Ap.length, (k) => Ap[k] ** 2), 0.99 * gamma);
  return x.map((value, k) => value + theta * p[k]);
}

export function gonzalezZhang(V: Rows, W: Rows, H: Rows) {
  const [columnsOfV, columnsOfH] = [turned(V), turned(H)];
  columnsOfH.forEach((column, j) =>
    gonzalezZhangStep(W, columnsOfV[j], column).forEach((value, i) => (H[i][j] = value)),
  );
  W.forEach((row, i) => (W[i] = gonzalezZhangStep(turned(H), V[i], row)));
}

/** Δ of section V.A. */
export function kktResidual(V: Rows, W: Rows, H: Rows) {
  const D = residual(V, W, H);
  const terms = (X: Rows, G: Rows) => X.flatMap((row, i) => row.map((x, j) => Math.abs(Math.min(x, G[i][j]))));
  const all = [...terms(W, times(D, turned(H))), ...terms(H, times(turned(W), D))];
  return sum(all.length, (at) => all[at]) / all.filter((term) => term !== 0).length;
}
