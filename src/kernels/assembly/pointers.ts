// What a kernel's address points at. They are all one type here, but the generated bindings keep them apart.

/** A matrix in panels, as layout.ts describes: a factor, a product or dense data. */
export type Panels = usize;
/** Values in the working precision, one after another. */
export type Reals = usize;
export type Doubles = usize;
/** Of 32 bits each. */
export type Integers = usize;
/** A factor without its zeros, as listNonzeros writes it. */
export type NonzeroLists = usize;
/** A Gram matrix as addGrams writes it for the updates. */
export type PackedGram = usize;
/** Memory of any kind. */
export type Bytes = usize;
