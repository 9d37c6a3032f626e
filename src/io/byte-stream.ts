/** How much is read, and worked on, between two looks at progress and cancellation. */
export const CHUNK_BYTES = 1 << 20;

/** Bytes pulled on demand through one reused buffer. What it returns is valid until the next call. */
export class ByteStream {
  private buffer = Buffer.alloc(0);
  private start = 0;
  private end = 0;

  /** `mostBytes` bounds the length, so that a header that claims more is refused before anything is allocated. */
  constructor(
    private readonly chunks: AsyncIterator<Uint8Array>,
    readonly mostBytes: number,
  ) {}

  /** The next `length` bytes, or all that remain, without moving on. */
  async peek(length: number): Promise<Buffer> {
    while (this.end - this.start < length) {
      const next = await this.chunks.next();
      if (next.done) break;
      this.append(next.value);
    }
    return this.buffer.subarray(this.start, Math.min(this.end, this.start + length));
  }

  /** Moves past bytes that have been peeked at. */
  skip(length: number): void {
    this.start += length;
  }

  async take(length: number): Promise<Buffer> {
    const bytes = await this.peek(length);
    this.skip(bytes.length);
    return bytes;
  }

  async *rest(): AsyncGenerator<Buffer> {
    for (let bytes; (bytes = await this.take(CHUNK_BYTES)).length > 0;) yield bytes;
  }

  /** Runs `work`, then closes whatever the bytes come from. */
  async use<T>(work: (stream: ByteStream) => Promise<T>): Promise<T> {
    try {
      return await work(this);
    } finally {
      await this.chunks.return?.();
    }
  }

  private append(chunk: Uint8Array): void {
    const held = this.end - this.start;
    if (this.end + chunk.length > this.buffer.length) {
      const needed = held + chunk.length;
      const target = needed > this.buffer.length ? Buffer.allocUnsafeSlow(2 * needed) : this.buffer;
      this.buffer.copy(target, 0, this.start, this.end);
      this.buffer = target;
      this.start = 0;
      this.end = held;
    }
    this.buffer.set(chunk, this.end);
    this.end += chunk.length;
  }
}
