// The paper's additive update in its Gram form, on one panel of rows at a time.
import { padded, SIZE, STRIP, TINY } from './layout';
import { addProduct, mul, positivePart, settle, splat, sub } from './simd';

/**
 * With q = x·gram − product + l1 and p the diagonal, moves each component in turn to max(x − q/p, 0).
 * That is computed as max(−(q without x's own term)/p, 0), which makes an empty row exactly zero.
 * If `gradient` is not 0, q is written there and nothing moves. `sink` is two spare vectors.
 */
export function sweepPanel(
  x: usize,
  product: usize,
  gram: usize,
  rank: usize,
  l1: real,
  gradient: usize,
  sink: usize,
): void {
  const rowBytes = padded(rank) * SIZE;
  const end = x + rank * STRIP;
  const penalty = splat(l1);
  for (let j: usize = 0; j < rank; j++, product += STRIP) {
    let q0 = sub(penalty, v128.load(product, 0));
    let q1 = sub(penalty, v128.load(product, 16));
    let q2 = sub(penalty, v128.load(product, 32));
    let q3 = sub(penalty, v128.load(product, 48));
    let q4 = sub(penalty, v128.load(product, 64));
    let q5 = sub(penalty, v128.load(product, 80));
    let q6 = sub(penalty, v128.load(product, 96));
    let q7 = sub(penalty, v128.load(product, 112));
    for (let strip = x, cell = gram + j * rowBytes; strip < end; strip += STRIP, cell += SIZE) {
      const overlap = v128.load_splat<real>(cell);
      q0 = addProduct(q0, overlap, v128.load(strip, 0));
      q1 = addProduct(q1, overlap, v128.load(strip, 16));
      settle(sink, q0, q1);
      q2 = addProduct(q2, overlap, v128.load(strip, 32));
      q3 = addProduct(q3, overlap, v128.load(strip, 48));
      q4 = addProduct(q4, overlap, v128.load(strip, 64));
      q5 = addProduct(q5, overlap, v128.load(strip, 80));
      q6 = addProduct(q6, overlap, v128.load(strip, 96));
      q7 = addProduct(q7, overlap, v128.load(strip, 112));
    }
    const own = x + j * STRIP;
    const p = load<real>(gram + rank * rowBytes + j * SIZE);
    if (gradient) {
      const to = gradient + j * STRIP;
      const diagonal = splat(p);
      v128.store(to, addProduct(q0, diagonal, v128.load(own, 0)), 0);
      v128.store(to, addProduct(q1, diagonal, v128.load(own, 16)), 16);
      v128.store(to, addProduct(q2, diagonal, v128.load(own, 32)), 32);
      v128.store(to, addProduct(q3, diagonal, v128.load(own, 48)), 48);
      v128.store(to, addProduct(q4, diagonal, v128.load(own, 64)), 64);
      v128.store(to, addProduct(q5, diagonal, v128.load(own, 80)), 80);
      v128.store(to, addProduct(q6, diagonal, v128.load(own, 96)), 96);
      v128.store(to, addProduct(q7, diagonal, v128.load(own, 112)), 112);
    } else if (p > TINY || l1 > 0) {
      // With p = 0 the loss ignores this component: it stays, as in the paper, unless it is penalised.
      const step = splat(p > TINY ? -1 / p : 0);
      v128.store(own, positivePart(mul(q0, step)), 0);
      v128.store(own, positivePart(mul(q1, step)), 16);
      v128.store(own, positivePart(mul(q2, step)), 32);
      v128.store(own, positivePart(mul(q3, step)), 48);
      v128.store(own, positivePart(mul(q4, step)), 64);
      v128.store(own, positivePart(mul(q5, step)), 80);
      v128.store(own, positivePart(mul(q6, step)), 96);
      v128.store(own, positivePart(mul(q7, step)), 112);
    }
  }
}
