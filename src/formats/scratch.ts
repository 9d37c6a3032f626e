/// <reference lib="es2024.arraybuffer" />

/** Memory that `release` hands back at once. An ordinary buffer would stay until the collector came by. */
export function scratch(bytes: number): ArrayBuffer {
  return new ArrayBuffer(bytes, { maxByteLength: bytes });
}

export function release(view: ArrayBufferView): void {
  if (view.buffer instanceof ArrayBuffer && view.buffer.resizable) view.buffer.resize(0);
}
