import type { Factors } from '../../core/factors';
import { denseMatrix } from '../../core/matrix';
import { transpose } from '../../core/transpose';
import { dot, sumOf } from '../../core/vectors';

interface Component {
  w: Float64Array;
  h: Float64Array;
}

/** Lowers the rank by merging, again and again, the two components whose sum is nearest to a single one. */
export function mergeDown(factors: Factors, rank: number): Factors {
  const [rows, columns] = [factors.w.rows, factors.h.columns];
  const [left, right] = [transpose(factors.w).values, factors.h.values];
  let components = Array.from({ length: factors.h.rows }, (_, j) => ({
    w: new Float64Array(left.subarray(j * rows, (j + 1) * rows)),
    h: new Float64Array(right.subarray(j * columns, (j + 1) * columns)),
  })) as Component[];
  while (components.length > rank) {
    const [a, b] = cheapestPair(components);
    components = [...components.filter((each) => each !== a && each !== b), merged(a, b)];
  }
  const [w, h] = [denseMatrix(rank, rows), denseMatrix(rank, columns)];
  components.forEach((component, j) => {
    w.values.set(component.w, j * rows);
    h.values.set(component.h, j * columns);
  });
  return { w: transpose(w), h };
}

/** What a merge loses is the second singular value of the pair's sum. */
function cheapestPair(components: Component[]): [Component, Component] {
  const lengths = components.map(({ w, h }) => ({ w: Math.sqrt(dot(w, w)), h: Math.sqrt(dot(h, h)) }));
  const largest = Math.max(...lengths.map(({ w, h }) => w * h));
  let best = { loss: Infinity, j: 1, k: 0 };
  for (let j = 1; j < components.length; j++) {
    for (let k = 0; k < j; k++) {
      const [a, b] = [j, k].map((at) => (lengths[at].w * lengths[at].h) / largest);
      const [inW, inH] = (['w', 'h'] as const).map(
        (side) => dot(components[j][side], components[k][side]) / lengths[j][side] / lengths[k][side] || 0,
      );
      // σ₁² + σ₂² and σ₁²σ₂²
      const sum = a * a + b * b + 2 * a * b * inW * inH;
      const product = (a * b) ** 2 * (1 - inW * inW) * (1 - inH * inH);
      const loss = sum - Math.sqrt(Math.max(0, sum * sum - 4 * product));
      if (loss < best.loss) best = { loss, j, k };
    }
  }
  return [components[best.j], components[best.k]];
}

/** The single component with the pair's row sums and column sums. */
function merged(a: Component, b: Component): Component {
  const [aw, ah, bw, bh] = [a.w, a.h, b.w, b.h].map(sumOf);
  const root = Math.sqrt(aw * ah + bw * bh) || 1;
  return {
    w: a.w.map((value, at) => (value * ah + b.w[at] * bh) / root),
    h: a.h.map((value, at) => (value * aw + b.h[at] * bw) / root),
  };
}
