import { isUtf8 } from 'node:buffer';
import type { ByteStream } from '../byte-stream';

const PEEK_BYTES = 1 << 18;
const JUDGED_BYTES = 1 << 13;

const UTF8_SEQUENCE = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}/g;
const WORDS = /[\x40-\x7e]*[\x80-\xff][\x30-\x39\x40-\xff]*/g;

const CYRILLIC = /[Ѐ-џҐґ№]/g;
const JAPANESE = /[\u3000-\u30ff\u4e00-\u9fff\uff01-\uff5e]/g;
const CHINESE = /[\u3000-\u303f\u4e00-\u9fff\uff01-\uff5e]/g;

/** The detector's names, each with its WHATWG label and the letters that its text is made of. */
const CODE_PAGES: Record<string, [label: string, letters: RegExp]> = {
  'windows-1251': ['windows-1251', CYRILLIC],
  'KOI8-R': ['koi8-r', CYRILLIC],
  Shift_JIS: ['shift_jis', JAPANESE],
  'EUC-JP': ['euc-jp', JAPANESE],
  GB18030: ['gb18030', CHINESE],
  Big5: ['big5', CHINESE],
  'EUC-KR': ['euc-kr', /[\uac00-\ud7a3]/g],
};

/** The encoding of text that is neither UTF-8 nor Western, in which accented letters stand alone among plain ones. */
export async function detectCodePage(stream: ByteStream): Promise<string | undefined> {
  const peeked = await stream.peek(PEEK_BYTES);
  const start =
    peeked.length < PEEK_BYTES ? peeked : peeked.subarray(0, peeked.findLastIndex((byte) => byte < 0x30) + 1);
  if (isUtf8(start)) return undefined;
  // Digits and separators would drown the few words of a table.
  const words = [...new Set(start.toString('latin1').match(WORDS))]
    .join(' ')
    .slice(0, JUDGED_BYTES)
    .replace(/(?<=.{8000}) [^ ]*$/s, '');
  const amount = (text: string, pattern: RegExp): number => text.match(pattern)?.join('').length ?? 0;
  const high = amount(words, /[\x80-\xff]/g);
  // No Western text has these control codes, with which Shift-JIS starts its kana.
  const inRuns = amount(words, /[\x80-\xff]{2,}|[\x81-\x83][\x40-\x7e]/g);
  if (high < 4 || 2 * inRuns < high || amount(words, UTF8_SEQUENCE) > 0.6 * high) return undefined;

  const bytes = Buffer.from(words, 'latin1');
  const { analyse } = await import('chardet');
  const confidences = new Map<string, number>(analyse(bytes).map(({ name, confidence }) => [name, confidence]));
  const scored = Object.entries(CODE_PAGES).flatMap(([name, [label, letters]]) => {
    const text = new TextDecoder(label).decode(bytes);
    const foreign = text.replace(/[ -~°µ±]/g, '');
    if (text.includes('\ufffd') || amount(foreign, letters) < 0.85 * foreign.length) return [];
    return [{ label, score: (confidences.get(name) ?? 0) + plausibility(label, text, bytes) }];
  });
  const best = scored.sort((a, b) => b.score - a.score)[0];
  return best?.score > 0 ? best.label : undefined;
}

/** The detector knows common words, and has little to go on in a few labels. How letters are used then tips the scale. */
function plausibility(label: string, text: string, bytes: Buffer): number {
  if (label === 'windows-1251' || label === 'koi8-r') {
    const isCasedLikeWords = !/[а-я][А-Я]|[a-z][а-я]|[а-я][a-z]/.test(text.replace(/(?<![а-я])[кмд][А-Я]/g, ''));
    const vowels = (text.match(/[аеиоуыэюяі]/gi)?.length ?? 0) / (text.match(CYRILLIC)?.length ?? 1);
    const startsLikeWords = !/(^| )[а-я][А-Я]{2}/.test(text);
    return isCasedLikeWords && startsLikeWords && vowels > 0.28 && vowels < 0.6 ? (label === 'koi8-r' ? 5 : 30) : -30;
  }
  // Hangul fills only the first 25 of the 40 rows that common hanzi fill, so Chinese of any length leaves them.
  if (label === 'euc-kr') return 25;
  if (label === 'shift_jis') return bytes.some((byte) => byte > 0x80 && byte < 0xa0) ? 30 : 0;
  if (label === 'euc-jp') return /[\u3041-\u30ff]/.test(text) ? 25 : -5;
  return label === 'gb18030' ? 10 : 0;
}
