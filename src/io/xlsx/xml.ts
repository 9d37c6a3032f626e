import { SaxesParser } from 'saxes';
import { InputError } from '../../core/errors';
import { quote } from '../../core/wording';
import type { Archive } from '../zip';

export type Attributes = Record<string, string | undefined>;

/** Names come without their namespace prefix, which differs between programs. */
export interface XmlVisitor {
  open?(name: string, attributes: Attributes): void;
  text?(text: string): void;
  close?(name: string): void;
}

/** Small, so that a visitor that has seen enough has not waited for much more. */
const PIECE_BYTES = 1 << 16;

const localName = (name: string): string => name.slice(name.indexOf(':') + 1);

export function visitXml(archive: Archive, part: string, visitor: XmlVisitor, { silently = true } = {}): Promise<void> {
  const parser = new SaxesParser({ xmlns: false, position: false });
  parser.on('opentag', ({ name, attributes }) => visitor.open?.(localName(name), attributes));
  parser.on('text', (text) => visitor.text?.(text));
  parser.on('cdata', (text) => visitor.text?.(text));
  parser.on('closetag', ({ name }) => visitor.close?.(localName(name)));
  parser.on('error', (error) => {
    throw damagedWorkbook(`${quote(part)} is not valid XML (${error.message.replace(/\.$/, '')})`);
  });
  return archive.read(
    part,
    async (stream) => {
      const decoder = new TextDecoder();
      for (let piece; (piece = await stream.take(PIECE_BYTES)).length > 0;)
        parser.write(decoder.decode(piece, { stream: true }));
      parser.close();
    },
    { silently },
  );
}

export function damagedWorkbook(reason: string): InputError {
  return new InputError(`The workbook is damaged: ${reason}. Open it in a spreadsheet and save it again.`);
}
