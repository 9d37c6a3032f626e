import { existsSync } from 'node:fs';
import { YES_NO } from '../contract/options/check';
import { READ_OPTIONS } from '../contract/options/read';
import { flagOf } from '../contract/options/spec';
import { SUBCOMMANDS } from './commands';

/** A yes-no flag may stand bare, for yes. It then must not take the file that follows it as its value. */
export function completeBareFlags(words: string[]): string[] {
  const tables = [READ_OPTIONS, ...Object.values(SUBCOMMANDS).flatMap(({ options }) => Object.values(options))];
  const specs = tables.flatMap((table) => Object.entries(table));
  const flags = new Set(specs.filter(([, { type }]) => type === 'yes-no').map(([name]) => flagOf(name)));
  return words.map((word, at) => (flags.has(word) && isFileName(words[at + 1] ?? '') ? `${word}=yes` : word));
}

function isFileName(word: string): boolean {
  return !YES_NO.has(word.toLowerCase()) && (/[./\\]/.test(word) || existsSync(word));
}
