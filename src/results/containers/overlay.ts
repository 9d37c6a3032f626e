import type { Storage } from '../../io/hdf5/runtime';

const PAGE_BYTES = 1 << 16;
const PAGES_PER_CHUNK = 16;

/** Fills `target` from an offset of the original. */
export type OriginalReader = (target: Uint8Array, offset: number) => unknown;

/** A file as it is after changes that are kept in memory. The original is only read, and never held whole. */
export class Overlay implements Storage {
  private readonly pages = new Map<number, Uint8Array>();

  constructor(
    public size = 0,
    private readonly readOriginal: OriginalReader = () => undefined,
  ) {}

  readInto(target: Uint8Array, offset: number): number {
    const wanted = target.subarray(0, Math.max(0, this.size - offset)).fill(0);
    this.readOriginal(wanted, offset);
    forEachPage(offset, wanted.length, (index, within, done, length) => {
      const page = this.pages.get(index);
      if (page) wanted.set(page.subarray(within, within + length), done);
    });
    return wanted.length;
  }

  write(bytes: Uint8Array, offset: number): void {
    forEachPage(offset, bytes.length, (index, within, done, length) => {
      let page = this.pages.get(index);
      if (!page) {
        this.pages.set(index, (page = new Uint8Array(PAGE_BYTES)));
        this.readOriginal(page, index * PAGE_BYTES);
      }
      page.set(bytes.subarray(done, done + length), within);
    });
    this.size = Math.max(this.size, offset + bytes.length);
  }

  resize(size: number): void {
    this.size = size;
  }

  /** Each is valid until the next is asked for. */
  *chunks(): Generator<Uint8Array> {
    const chunk = new Uint8Array(PAGES_PER_CHUNK * PAGE_BYTES);
    for (let offset = 0; offset < this.size; offset += chunk.length)
      yield chunk.subarray(0, this.readInto(chunk, offset));
  }
}

function forEachPage(
  offset: number,
  total: number,
  visit: (index: number, within: number, done: number, length: number) => void,
): void {
  for (let done = 0; done < total;) {
    const within = (offset + done) % PAGE_BYTES;
    const length = Math.min(PAGE_BYTES - within, total - done);
    visit(Math.floor((offset + done) / PAGE_BYTES), within, done, length);
    done += length;
  }
}
