/// <reference lib="es2024.arraybuffer" />

/** Memory that `release` returns to the system even in small pieces, which the allocator would otherwise keep. */
export function scratch(bytes: number): ArrayBuffer {
  return new ArrayBuffer(bytes, { maxByteLength: bytes });
}

/** Frees the view's whole buffer now. Nothing else may be using it. */
export function release({ buffer }: ArrayBufferView): void {
  if (!(buffer instanceof ArrayBuffer)) return;
  if (buffer.resizable) return buffer.resize(0);
  // Node 20 cannot detach a buffer, but one that is sent to a closed port is dropped on the spot.
  const { port1 } = new MessageChannel();
  port1.close();
  port1.postMessage(null, [buffer]);
}
