// Parses R's serialization, versions 2 and 3, as "R Internals" describes it. Nothing is evaluated or looked up.
import { InputError } from '../../core/errors';
import { digits } from '../../core/wording';
import { nestedTooDeeply } from '../containers/catalog';
import type { Cursor } from '../containers/cursor';
import { damaged } from '../containers/stored-array';
import { expandAltrep } from './altrep';
import { itemsOf, membersOf, type RNumbers, type RObject, type RValue } from './objects';

// prettier-ignore
const TYPE = {
  symbol: 1, pairlist: 2, closure: 3, environment: 4, promise: 5, call: 6, special: 7, builtin: 8, string: 9,
  logical: 10, integer: 13, double: 14, complex: 15, strings: 16, dots: 17, list: 19, expressions: 20, bytecode: 21,
  pointer: 22, weakReference: 23, raw: 24, S4: 25, altrep: 238, pairlistWithAttributes: 239, callWithAttributes: 240,
  repeatedCode: 243, firstOfRepeatedCode: 244, persistent: 247, package: 248, namespace: 249, nil: 254, reference: 255,
};
/** NULL, the global environment and the like, which are written as their type alone. */
const CONSTANTS = [241, 242, 250, 251, 252, 253, TYPE.nil];
const PAIRS = [TYPE.pairlist, TYPE.closure, TYPE.promise, TYPE.call, TYPE.dots];
const CODE_PAIRS = [TYPE.pairlist, TYPE.call, TYPE.pairlistWithAttributes, TYPE.callWithAttributes];
const HAS_ATTRIBUTES = 1 << 9;
const HAS_TAG = 1 << 10;
const IS_LATIN1 = 1 << 14;

/** Dendrograms and long formulas nest hundreds deep. */
export const DEEPEST_OBJECT = 2000;
const MOST = { objects: 2_000_000, strings: 20_000_000, 'bytes of text': 1 << 29 };
const LONGEST_STRING = 1 << 27;
/** Numbers are held while there is room, which spares a second pass. Long vectors leave some for the short ones. */
const ROOM_BYTES = { long: 1 << 27, short: 1 << 28 };
const SHORT_BYTES = 1 << 22;
const ALWAYS_HELD_BYTES = 64;

const OTHER: RObject = { kind: 'other' };

export class Unserializer {
  private readonly references: RObject[] = [];
  private readonly used = { objects: 0, strings: 0, 'bytes of text': 0 };
  private heldBytes = 0;

  constructor(private readonly cursor: Cursor) {}

  async object(depth = 0, knownFlags?: number): Promise<RObject> {
    this.enter(depth);
    const flags = knownFlags ?? (await this.cursor.int32());
    const type = flags & 0xff;
    const next = (): Promise<RObject> => this.object(depth + 1);
    if (CONSTANTS.includes(type)) return OTHER;
    if (PAIRS.includes(type)) return this.pairs(flags, depth);
    switch (type) {
      case TYPE.reference: {
        const known = this.references[(flags >>> 8 || (await this.cursor.int32())) - 1];
        if (!known) throw damaged('R file', 'it refers to an object that it does not hold');
        return known;
      }
      case TYPE.symbol:
        return this.remember({ kind: 'symbol', name: (await this.string()) ?? 'NA' });
      case TYPE.persistent:
      case TYPE.package:
      case TYPE.namespace:
        await this.cursor.int32();
        await this.strings();
        return this.remember(OTHER);
      case TYPE.environment:
        return this.environment(next);
      case TYPE.altrep: {
        const value = expandAltrep(await next(), await next(), (strings) => this.spend('strings', strings));
        return { ...value, attributes: membersOf(await next()) };
      }
    }
    const value = await this.value(flags, depth, next);
    return flags & HAS_ATTRIBUTES ? { ...value, attributes: membersOf(await next()) } : value;
  }

  private async value(flags: number, depth: number, next: () => Promise<RObject>): Promise<RValue> {
    switch (flags & 0xff) {
      case TYPE.logical:
        return this.numbers('logical');
      case TYPE.integer:
        return this.numbers('integer');
      case TYPE.double:
        return this.numbers('double');
      case TYPE.strings:
        return { kind: 'strings', values: await this.strings() };
      case TYPE.list:
      case TYPE.expressions: {
        const items: RObject[] = [];
        for (let left = await this.length(); left > 0; left--) items.push(await next());
        return { kind: 'list', items };
      }
      case TYPE.S4:
        return { kind: 'S4' };
      case TYPE.complex:
        await this.skipVector(16);
        return { kind: 'complex' };
      case TYPE.raw:
      case TYPE.special:
      case TYPE.builtin:
        await this.skipVector(1);
        return OTHER;
      case TYPE.string:
        return { kind: 'strings', values: [await this.string(flags)] };
      case TYPE.weakReference:
        return this.remember(OTHER);
      case TYPE.pointer:
        this.remember(OTHER);
        await next();
        await next();
        return OTHER;
      case TYPE.bytecode:
        await this.cursor.int32();
        await this.skipBytecode(depth + 1);
        return OTHER;
      default:
        throw damaged('R file', `it holds an object of the unknown type ${flags & 0xff}`);
    }
  }

  /** A chain of pairs is followed in a loop, since its length is no nesting. */
  private async pairs(firstFlags: number, depth: number): Promise<RObject> {
    const items: RObject[] = [];
    const tags: (string | null)[] = [];
    let flags = firstFlags;
    for (; PAIRS.includes(flags & 0xff); flags = await this.cursor.int32()) {
      if (flags & HAS_ATTRIBUTES) await this.object(depth + 1);
      const tag = flags & HAS_TAG ? await this.object(depth + 1) : OTHER;
      tags.push(tag.kind === 'symbol' ? tag.name : null);
      items.push(await this.object(depth + 1));
    }
    if ((flags & 0xff) !== TYPE.nil) items.push(await this.object(depth + 1, flags));
    return (firstFlags & 0xff) === TYPE.pairlist ? { kind: 'list', items, tags } : OTHER;
  }

  private async environment(next: () => Promise<RObject>): Promise<RObject> {
    await this.cursor.int32();
    const [items, tags]: [RObject[], string[]] = [[], []];
    // Its own variables may refer to it.
    const environment = this.remember({ kind: 'list', items, tags });
    const [, frame, hashTable] = [await next(), await next(), await next(), await next()];
    for (const [name, item] of [frame, ...itemsOf(hashTable)].flatMap((chain) => [...membersOf(chain)])) {
      this.spend('objects', 1);
      tags.push(name);
      items.push(item);
    }
    return environment;
  }

  private async numbers(kind: RNumbers['kind']): Promise<RNumbers> {
    const { cursor } = this;
    const length = await this.length();
    const size = length * (kind === 'double' ? 8 : 4);
    const store = { offset: cursor.position, bigEndian: cursor.bigEndian };
    if (size > ALWAYS_HELD_BYTES && this.heldBytes + size > ROOM_BYTES[size > SHORT_BYTES ? 'long' : 'short']) {
      await cursor.skipTo(cursor.position + size);
      return { kind, length, store };
    }
    this.heldBytes += size;
    return { kind, length, store: { ...store, bytes: await cursor.copy(size) } };
  }

  private async strings(): Promise<(string | null)[]> {
    const length = await this.length();
    this.spend('strings', length);
    const values: (string | null)[] = [];
    while (values.length < length) values.push(await this.string());
    return values;
  }

  private async string(knownFlags?: number): Promise<string | null> {
    const flags = knownFlags ?? (await this.cursor.int32());
    const length = await this.cursor.int32();
    if ((flags & 0xff) !== TYPE.string || length < -1 || length > LONGEST_STRING) {
      throw damaged('R file', 'a string is not where it should be');
    }
    if (length === -1) return null;
    this.spend('bytes of text', length);
    const bytes = await this.cursor.take(length);
    const text = bytes.toString(flags & IS_LATIN1 ? 'latin1' : 'utf8');
    // Unmarked text is in the writer's own encoding, which on older Windows is not UTF-8.
    return text.includes('\ufffd') ? bytes.toString('latin1') : text;
  }

  private async length(): Promise<number> {
    const short = await this.cursor.int32();
    const length = short === -1 ? (await this.cursor.int32()) * 2 ** 32 + ((await this.cursor.int32()) >>> 0) : short;
    if (length < 0) throw damaged('R file', 'a vector has a negative length');
    this.cursor.expect(length);
    return length;
  }

  private async skipVector(elementBytes: number): Promise<void> {
    const length = await this.length();
    await this.cursor.skipTo(this.cursor.position + length * elementBytes);
  }

  /** Compiled functions have a syntax of their own, and no size to skip them by. */
  private async skipBytecode(depth: number): Promise<void> {
    await this.object(depth);
    for (let constants = await this.cursor.int32(); constants > 0; constants--) {
      const type = await this.cursor.int32();
      await (type === TYPE.bytecode ? this.skipBytecode(depth + 1) : this.skipCode(type, depth + 1));
    }
  }

  private async skipCode(firstType: number, depth: number): Promise<void> {
    for (let type = firstType; ; type = await this.cursor.int32()) {
      this.enter(depth);
      if (type === TYPE.repeatedCode) return void (await this.cursor.int32());
      if (type === TYPE.firstOfRepeatedCode) [, type] = [await this.cursor.int32(), await this.cursor.int32()];
      if (!CODE_PAIRS.includes(type)) return void (await this.object(depth));
      if (type === TYPE.pairlistWithAttributes || type === TYPE.callWithAttributes) await this.object(depth);
      await this.object(depth);
      await this.skipCode(await this.cursor.int32(), depth + 1);
    }
  }

  private remember(object: RObject): RObject {
    this.references.push(object);
    return object;
  }

  private enter(depth: number): void {
    if (depth > DEEPEST_OBJECT) throw nestedTooDeeply(DEEPEST_OBJECT);
    this.spend('objects', 1);
  }

  private spend(what: keyof typeof MOST, amount: number): void {
    if ((this.used[what] += amount) <= MOST[what]) return;
    throw new InputError(
      `The file is too large: it holds over ${digits(MOST[what])} ${what}. Save the matrix by itself with saveRDS.`,
    );
  }
}
