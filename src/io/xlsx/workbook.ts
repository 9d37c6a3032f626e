import { posix } from 'node:path';
import { unescape } from 'node:querystring';
import { InputError } from '../../core/errors';
import type { Archive } from '../zip';
import { dateStyleOf, type DateStyle } from './dates';
import { visitXml } from './xml';

export interface Sheet {
  name: string;
  part: string;
  isHidden: boolean;
}

export interface Workbook {
  sheets: Sheet[];
  strings: string[];
  /** By style number. */
  dateStyles: (DateStyle | undefined)[];
  countsFrom1904: boolean;
}

const USUAL_WORKBOOK = 'xl/workbook.xml';

type Link = { type: string; part: string };

/** Part names match in any letter case, and may be written with backslashes or percent signs. */
function partFinder(archive: Archive): (name: string) => string | undefined {
  const plain = (name: string): string => unescape(name).replaceAll('\\', '/').replace(/^\//, '').toLowerCase();
  const parts = new Map(archive.names.map((name) => [plain(name), name]));
  return (name) => parts.get(plain(name));
}

/** The relationships of a part, or of the whole package if `owner` is empty. */
async function readLinks(archive: Archive, owner: string): Promise<Map<string, Link>> {
  const find = partFinder(archive);
  const folder = posix.dirname(`/${owner}`);
  const name = posix.join(folder, '_rels', `${posix.basename(owner)}.rels`).slice(1);
  const links = new Map<string, Link>();
  if (owner === '' && !find(name)) return links;
  await visitXml(archive, find(name) ?? name, {
    open(_, { Id, Type = '', Target }) {
      if (!Id || !Target) return;
      const part = posix.resolve(folder, Target.replaceAll('\\', '/')).slice(1);
      links.set(Id, { type: posix.basename(Type), part: find(part) ?? part });
    },
  });
  return links;
}

export async function readWorkbook(archive: Archive): Promise<Workbook> {
  const stated = [...(await readLinks(archive, '')).values()].find(({ type }) => type === 'officeDocument')?.part;
  const main = stated && archive.names.includes(stated) ? stated : partFinder(archive)(USUAL_WORKBOOK);
  // Word, PowerPoint and binary workbooks name their main part in the same way.
  if (!main || /^(word|ppt)\/|\.bin$/i.test(main)) {
    throw new InputError(
      'The file is a zip archive, but not an .xlsx workbook. Unpack it, save it as .xlsx, or name it .npz if it holds NumPy arrays.',
    );
  }
  const links = await readLinks(archive, main);
  const workbook: Workbook = { sheets: [], strings: [], dateStyles: [], countsFrom1904: false };
  await visitXml(archive, main, {
    open(tag, attributes) {
      const { name = '', state = 'visible', date1904 } = attributes;
      if (tag === 'workbookPr') workbook.countsFrom1904 ||= date1904 === '1' || date1904 === 'true';
      const link = links.get(Object.entries(attributes).find(([key]) => key.endsWith(':id'))?.[1] ?? '');
      if (tag === 'sheet' && link?.type === 'worksheet')
        workbook.sheets.push({ name, part: link.part, isHidden: state !== 'visible' });
    },
  });
  for (const { type, part } of links.values()) {
    if (!archive.names.includes(part)) continue;
    if (type === 'sharedStrings') workbook.strings = await readStrings(archive, part);
    if (type === 'styles') workbook.dateStyles = await readDateStyles(archive, part);
  }
  return workbook;
}

/** Joins the runs of a string, without the reading aids that Japanese text carries. */
export class StringCollector {
  private runs = '';
  private isInText = false;
  private isInReadingAid = false;

  open(tag: string): void {
    if (tag === 'rPh') this.isInReadingAid = true;
    this.isInText = tag === 't' && !this.isInReadingAid;
  }

  text(text: string): void {
    if (this.isInText) this.runs += text;
  }

  close(tag: string): void {
    if (tag === 'rPh') this.isInReadingAid = false;
    this.isInText = false;
  }

  take(): string {
    const text = this.runs.replace(/_x([\da-f]{4})_/gi, (_, code) => String.fromCharCode(parseInt(code, 16)));
    this.runs = '';
    return text;
  }
}

async function readStrings(archive: Archive, part: string): Promise<string[]> {
  const strings: string[] = [];
  const collector = new StringCollector();
  await visitXml(archive, part, {
    open: (tag) => collector.open(tag),
    text: (text) => collector.text(text),
    close: (tag) => (tag === 'si' ? strings.push(collector.take()) : collector.close(tag)),
  });
  return strings;
}

async function readDateStyles(archive: Archive, part: string): Promise<Workbook['dateStyles']> {
  const codes = new Map<number, string>();
  const styles: Workbook['dateStyles'] = [];
  let section = '';
  await visitXml(archive, part, {
    open(tag, { numFmtId, formatCode = '' }) {
      if (['numFmts', 'cellStyleXfs', 'cellXfs', 'dxfs'].includes(tag)) section = tag;
      const id = Number(numFmtId);
      if (tag === 'numFmt' && section === 'numFmts') codes.set(id, formatCode);
      if (tag === 'xf' && section === 'cellXfs') styles.push(dateStyleOf(id, codes.get(id)));
    },
  });
  return styles;
}
