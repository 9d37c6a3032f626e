declare module 'seek-bzip' {
  interface Input {
    readByte(): number;
    read(buffer: Uint8Array, offset: number, length: number): number;
  }
  interface Output {
    writeByte(byte: number): void;
  }
  /** The decoder behind the package's `decode`, which unlike that can stop after each block. */
  export default class Bunzip {
    constructor(input: Input, output: Output);
    streamCRC: number;
    reader: { read(bits: number): number };
    /** False at the end of a stream. */
    _init_block(): boolean;
    _read_bunzip(): void;
  }
}
