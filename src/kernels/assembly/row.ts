// One row of a factor as a plain vector of padded(rank) values, for the updates that go row by row.
import { rowAt, padded, SIZE, STRIP, VECTOR } from './layout';
import { addProduct, mul, splat } from './simd';

export function readRow(factor: usize, row: usize, rank: usize, to: usize): void {
  const from = rowAt(factor, row, rank);
  for (let j: usize = 0; j < padded(rank); j++) store<real>(to + j * SIZE, load<real>(from + j * STRIP));
}

export function writeRow(from: usize, factor: usize, row: usize, rank: usize): void {
  const to = rowAt(factor, row, rank);
  for (let j: usize = 0; j < rank; j++) store<real>(to + j * STRIP, load<real>(from + j * SIZE));
}

/** On shared memory, memory.copy leaves WebAssembly and moves one word at a time. */
export function copyVectors(to: usize, from: usize, bytes: usize): void {
  for (let at: usize = 0; at < bytes; at += VECTOR) v128.store(to + at, v128.load(from + at));
}

/** to = weight × from */
export function copyScaled(to: usize, weight: real, from: usize, bytes: usize): void {
  const factor = splat(weight);
  for (let at: usize = 0; at < bytes; at += VECTOR) v128.store(to + at, mul(factor, v128.load(from + at)));
}

/** to += weight × from */
export function addScaled(to: usize, weight: real, from: usize, bytes: usize): void {
  const factor = splat(weight);
  for (let at: usize = 0; at < bytes; at += VECTOR) {
    v128.store(to + at, addProduct(v128.load(to + at), factor, v128.load(from + at)));
  }
}
