import { InputError } from '../../core/errors';
import type { ByteStream } from '../byte-stream';
import { truncated } from '../limits';

export interface NpyHeader {
  /** NumPy's name for the type, such as `<f8`, or `[` for the field list of a structured array. */
  descr: string;
  fortranOrder: boolean;
  shape: number[];
  /** The length of the header itself, after which the elements start. */
  bytes: number;
}

const MAGIC = '\x93NUMPY';
const LONGEST_HEADER = 1 << 20;
/** How NumPy 2 prints its own integers, which some writers put in the shape. */
const WRAPPED_INTEGER = /\b(?:np|numpy)\.u?int(?:\d\d?|[cp])\((\d+)\)/g;

/** The header is a Python literal. It is matched, never evaluated. */
export async function readHeader(stream: ByteStream): Promise<NpyHeader> {
  const prefix = await exactly(stream, MAGIC.length + 2);
  if (prefix.toString('latin1', 0, MAGIC.length) !== MAGIC) throw damaged('it does not start as NPY does');
  const version = prefix[MAGIC.length];
  if (version < 1 || version > 3) throw damaged(`it gives version ${version}, and only 1 to 3 are known`);
  const lengthBytes = version === 1 ? 2 : 4;
  const length = (await exactly(stream, lengthBytes)).readUIntLE(0, lengthBytes);
  if (length > LONGEST_HEADER) throw damaged('it claims to be over a megabyte long');
  const text = (await exactly(stream, length)).toString('latin1');

  const descr = /['"]descr['"]\s*:\s*(?:u?['"]([^'"]*)['"]|(\[))/.exec(text);
  const order = /['"]fortran_order['"]\s*:\s*(True|False)/.exec(text);
  const sides = /['"]shape['"]\s*:\s*\(([^()]*)\)/
    .exec(text.replace(WRAPPED_INTEGER, '$1'))?.[1]
    .split(',')
    .map((side) => side.trim());
  if (sides?.at(-1) === '') sides.pop();
  if (!descr || !order || !sides?.every((side) => /^\d+L?$/.test(side)))
    throw damaged('it lacks a type, an order or a shape');
  return {
    descr: descr[1] ?? descr[2],
    fortranOrder: order[1] === 'True',
    shape: sides.map((side) => parseInt(side, 10)),
    bytes: prefix.length + lengthBytes + length,
  };
}

async function exactly(stream: ByteStream, length: number): Promise<Buffer> {
  const bytes = await stream.take(length);
  if (bytes.length < length) throw truncated('it ends within its NPY header');
  return bytes;
}

function damaged(reason: string): InputError {
  return new InputError(`The NPY header is damaged: ${reason}. Save the array again with np.save.`);
}
