// A tile's product with a factor that has no zeros to skip, such as a basis of the SVD. It needs no list of the factor,
// and each load of the tile serves two components.
import { HALF, PANEL, panelBytes, SIZE, STRIP } from './layout';
import { add, addProduct, settle, splat } from './simd';

class HalfStrip {
  @inline static finish(to: usize, a: v128, b: v128, c: v128, d: v128, adding: bool): void {
    v128.store(to, adding ? add(a, v128.load(to, 0)) : a, 0);
    v128.store(to, adding ? add(b, v128.load(to, 16)) : b, 16);
    v128.store(to, adding ? add(c, v128.load(to, 32)) : c, 32);
    v128.store(to, adding ? add(d, v128.load(to, 48)) : d, 48);
  }
}

/** As combineStrips, with the `strips` rows of the factor that begin at the panel `factor`. `sink` is two spare vectors. */
export function combineAll(
  factor: usize,
  rank: usize,
  strips: usize,
  tile: usize,
  to: usize,
  adding: bool,
  sink: usize,
): void {
  // An odd rank is followed by a component of zeros.
  for (let j: usize = 0; j < rank; j += 2) {
    for (let half: usize = 0; half < STRIP; half += HALF) {
      let a0 = splat(0);
      let a1 = a0;
      let a2 = a0;
      let a3 = a0;
      let b0 = a0;
      let b1 = a0;
      let b2 = a0;
      let b3 = a0;
      let strip = tile + half;
      for (let first: usize = 0, panel = factor + j * STRIP; first < strips; first += PANEL) {
        for (let at = panel, end = panel + min(PANEL, strips - first) * SIZE; at < end; at += SIZE, strip += STRIP) {
          const a = v128.load_splat<real>(at);
          const b = v128.load_splat<real>(at, STRIP);
          const v0 = v128.load(strip, 0);
          const v1 = v128.load(strip, 16);
          a0 = addProduct(a0, a, v0);
          b0 = addProduct(b0, b, v0);
          a1 = addProduct(a1, a, v1);
          b1 = addProduct(b1, b, v1);
          settle(sink, a0, b0);
          const v2 = v128.load(strip, 32);
          const v3 = v128.load(strip, 48);
          a2 = addProduct(a2, a, v2);
          b2 = addProduct(b2, b, v2);
          a3 = addProduct(a3, a, v3);
          b3 = addProduct(b3, b, v3);
        }
        panel += panelBytes(rank);
      }
      HalfStrip.finish(to + j * STRIP + half, a0, a1, a2, a3, adding);
      HalfStrip.finish(to + (j + 1) * STRIP + half, b0, b1, b2, b3, adding);
    }
  }
}
