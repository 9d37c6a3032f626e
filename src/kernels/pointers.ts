declare const POINTS_AT: unique symbol;

/** An address in the kernels' memory. `Kind` names a type in assembly/pointers.ts, or a struct of results. */
export type Pointer<Kind extends string = string> = number & { readonly [POINTS_AT]: Kind };
/** A number that is not an address. */
export type Scalar = number & { readonly [POINTS_AT]?: undefined };

export type Panels = Pointer<'Panels'>;
export type Reals = Pointer<'Reals'>;
export type Doubles = Pointer<'Doubles'>;
export type Integers = Pointer<'Integers'>;

/** Stands for an optional argument that is left out. */
export const NULL = 0 as Pointer<never>;

export function offset<Kind extends string>(pointer: Pointer<Kind>, bytes: Scalar): Pointer<Kind> {
  return (pointer + bytes) as Pointer<Kind>;
}
