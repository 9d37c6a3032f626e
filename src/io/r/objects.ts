// R's objects, as far as they can hold data. Code is kept as `other`, and is never looked at.

/** The numbers of a vector: their place in the unpacked file and perhaps their bytes, or the rule that gives them. */
export type NumberStore = { offset: number; bytes?: Buffer; bigEndian: boolean } | { from: number; step: number };

export interface RNumbers {
  kind: 'logical' | 'integer' | 'double';
  length: number;
  store: NumberStore;
}

export type RValue =
  | RNumbers
  | { kind: 'strings'; values: (string | null)[] }
  | { kind: 'symbol'; name: string }
  /** A list is named by its attribute `names`. Pairlists and environments have `tags`. */
  | { kind: 'list'; items: RObject[]; tags?: (string | null)[] }
  | { kind: 'complex' | 'S4' | 'other' };

/** The slots of an S4 object are its attributes. */
export type RObject = RValue & { attributes?: Map<string, RObject> };

export const NA_INTEGER = -(2 ** 31);

export function isNumbers(object: RObject | undefined): object is RObject & RNumbers {
  return object !== undefined && 'store' in object;
}

export function attributeOf(object: RObject | undefined, name: string): RObject | undefined {
  return object?.attributes?.get(name);
}

export function stringsOf(object: RObject | undefined): (string | null)[] | undefined {
  return object?.kind === 'strings' ? object.values : undefined;
}

export function classesOf(object: RObject | undefined): (string | null)[] {
  return stringsOf(attributeOf(object, 'class')) ?? [];
}

export function itemsOf(object: RObject | undefined): RObject[] {
  return object?.kind === 'list' ? object.items : [];
}

/** The items of a list, each by its name or, where it has none of its own, by its position from 1. */
export function membersOf(object: RObject | undefined): Map<string, RObject> {
  const members = new Map<string, RObject>();
  if (object?.kind !== 'list') return members;
  const names = object.tags ?? stringsOf(attributeOf(object, 'names')) ?? [];
  object.items.forEach((item, position) => {
    const name = names[position];
    members.set(name && !members.has(name) ? name : String(position + 1), item);
  });
  return members;
}

/** The values of a vector that is at hand and no longer than `most`, such as a shape. */
export function shortNumbersOf(object: RObject | undefined, most = 64): number[] | undefined {
  if (!isNumbers(object) || object.length > most) return undefined;
  const { kind, length, store } = object;
  if ('from' in store) return Array.from({ length }, (_, index) => store.from + index * store.step);
  if (!store.bytes) return undefined;
  const view = new DataView(store.bytes.buffer, store.bytes.byteOffset, store.bytes.length);
  return Array.from({ length }, (_, index) =>
    kind === 'double' ? view.getFloat64(8 * index, !store.bigEndian) : view.getInt32(4 * index, !store.bigEndian),
  );
}
