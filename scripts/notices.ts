import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Metafile } from 'esbuild';
import { LZF_PACKAGE } from './bundles';

/** Its standard library is compiled into the kernels, so no bundle lists it. */
const IN_THE_KERNELS = 'node_modules/assemblyscript';
const LICENCE_FILE = /^(licen[cs]e|copying|notice|copyrightnotice)/i;

/** Writes the licence of every package that has code in the bundles. */
export function writeNotices(metafiles: Metafile[]): void {
  const inputs = metafiles.flatMap(({ outputs }) =>
    Object.values(outputs).flatMap(({ inputs }) => Object.keys(inputs)),
  );
  const folders = inputs.flatMap((input) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(input) ?? []);
  const notices = [...new Set([IN_THE_KERNELS, LZF_PACKAGE, ...folders])].map(noticeOf).sort();
  const text = ['Additive NMF includes the following third-party software.', ...new Set(notices)];
  writeFileSync('dist/third-party-notices.txt', `${text.join(`\n\n${'-'.repeat(80)}\n\n`)}\n`);
}

function noticeOf(folder: string): string {
  const { name, version, license, author } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const texts = readdirSync(folder)
    .filter((file) => LICENCE_FILE.test(file))
    .map((file) => readFileSync(join(folder, file), 'utf8').trim());
  if (texts.length === 0) {
    if (!license) throw new Error(`${name} is bundled, but states no licence.`);
    texts.push(`By ${author?.name ?? author ?? 'its authors'}. The package names this licence, and has no text of it.`);
  }
  return [`${name} ${version} (${license})`, ...texts].join('\n\n');
}
