import { zlibSync } from 'fflate';

const SIGNATURE = '\x89PNG\r\n\x1a\n';
/** 8 bits a channel, RGBA, and the only compression, filtering and interlacing that there are by default. */
const PIXEL_FORMAT = '\x08\x06\x00\x00\x00';

const CRC_TABLE = new Uint32Array(256).map((_, byte) => {
  for (let bit = 0; bit < 8; bit++) byte = byte & 1 ? 0xedb88320 ^ (byte >>> 1) : byte >>> 1;
  return byte;
});

const bigEndian = (value: number): string =>
  String.fromCharCode(...[24, 16, 8, 0].map((bits) => (value >>> bits) & 255));

function chunk(type: string, bytes: string): string {
  const body = type + bytes;
  let crc = ~0;
  for (let at = 0; at < body.length; at++) crc = CRC_TABLE[(crc ^ body.charCodeAt(at)) & 255] ^ (crc >>> 8);
  return bigEndian(bytes.length) + body + bigEndian(~crc);
}

/** A data: address of a PNG. Strings stand for bytes here, as `btoa` takes them. */
export function pngAddress(pixels: Uint32Array, across: number): string {
  const down = pixels.length / across;
  // Each row starts with a 0, for no filter.
  const rows = new Uint8Array(down * (1 + 4 * across));
  for (let row = 0; row < down; row++) {
    rows.set(
      new Uint8Array(pixels.buffer, pixels.byteOffset + 4 * across * row, 4 * across),
      1 + row * (1 + 4 * across),
    );
  }
  const compressed = zlibSync(rows).reduce((bytes, byte) => bytes + String.fromCharCode(byte), '');
  const header = chunk('IHDR', bigEndian(across) + bigEndian(down) + PIXEL_FORMAT);
  return `data:image/png;base64,${btoa(SIGNATURE + header + chunk('IDAT', compressed) + chunk('IEND', ''))}`;
}
