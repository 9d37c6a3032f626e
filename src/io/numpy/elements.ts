import { count, digits } from '../../core/wording';
import type { ByteStream } from '../byte-stream';
import { cellCount, type StoredArray } from '../containers/stored-array';
import { truncated } from '../limits';
import { elementType, forEachDecoded } from './element-types';
import type { NpyHeader } from './header';

/** The elements that follow a header. Refuses a header that promises more than the stream can hold. */
export function elementsOf(stream: ByteStream, { descr, shape }: NpyHeader): StoredArray {
  const type = elementType(descr);
  const length = cellCount(shape);
  if (length * type.bytes > stream.mostBytes) throw tooShort(shape);
  async function take(wanted: number): Promise<Buffer> {
    const bytes = await stream.take(wanted);
    if (bytes.length < wanted) throw tooShort(shape);
    return bytes;
  }
  return {
    length,
    async forEachStretch(visit) {
      await forEachDecoded(type, length, take, visit);
      // Reaching the end is what makes gzip and zip verify their checksums.
      await stream.peek(1);
    },
  };
}

function tooShort(shape: number[]): Error {
  return truncated(
    `it ends before the ${count(cellCount(shape), 'value')} of its ${shape.map(digits).join(' × ')} array`,
  );
}
