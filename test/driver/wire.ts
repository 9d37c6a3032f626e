// A message as VS Code carries it to and from a webview: JSON, so that NaN and undefined do not survive, with the
// typed arrays beside it.
export interface Packet {
  json: string;
  arrays: ArrayBufferView[];
}

export function pack(message: unknown): Packet {
  const arrays: ArrayBufferView[] = [];
  const json = JSON.stringify(message, (_, value) =>
    ArrayBuffer.isView(value) ? { $array: arrays.push(value) - 1 } : value,
  );
  return { json, arrays };
}

export function unpack<Message>({ json, arrays }: Packet): Message {
  return JSON.parse(json, (_, value) => (value?.$array === undefined ? value : arrays[value.$array]));
}
