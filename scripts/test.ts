// Builds, then runs test/**/*.test.ts.
//   npm test -- formats run/export   only files whose path holds one of these
//   npm test -- --shared             also the tests that need ../shared or Python
//   npm test -- --no-build           use dist/ as it is
import { readdirSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { sep } from 'node:path';
import { finished } from 'node:stream/promises';
import { run } from 'node:test';
import { spec } from 'node:test/reporters';
import { parseArgs } from 'node:util';
import { runScript } from './run-script';

interface Tally {
  failed: string[];
  skipped: string[];
}

const needsSharedData = (file: string): boolean =>
  file.startsWith('test/shared-data/') || file.endsWith('.shared.test.ts');
const needsEditor = (file: string): boolean => file.startsWith('test/editor/');

function findTests(filters: string[], shared: boolean): string[] {
  return readdirSync('test', { recursive: true, encoding: 'utf8' })
    .map((file) => `test/${file.replaceAll(sep, '/')}`)
    .filter((file) => file.endsWith('.test.ts') && (shared || !needsSharedData(file)))
    .filter((file) => filters.length === 0 || filters.some((filter) => file.includes(filter.replaceAll(sep, '/'))))
    .sort();
}

/** Each file runs in a process of its own, which inherits this one's TypeScript loader. */
async function runFiles(files: string[], concurrency: number, tally: Tally): Promise<void> {
  if (files.length === 0) return;
  const events = run({ files, concurrency });
  events.on('test:fail', ({ name }) => tally.failed.push(name));
  events.on('test:pass', ({ name, skip }) => {
    if (skip !== undefined && skip !== false) tally.skipped.push(skip === true ? name : `${name}: ${skip}`);
  });
  const report = events.compose(new spec());
  report.pipe(process.stdout);
  await finished(report);
}

function announce(title: string, lines: string[]): void {
  if (lines.length === 0) return;
  const rule = '!'.repeat(80);
  console.error(['', rule, `${title} (${lines.length})`, ...lines.map((line) => `  ${line}`), rule].join('\n'));
}

async function main(): Promise<void> {
  const { values, positionals } = parseArgs({
    options: { shared: { type: 'boolean' }, 'no-build': { type: 'boolean' } },
    allowPositionals: true,
  });
  const files = findTests(positionals, values.shared ?? false);
  if (files.length === 0) throw new Error(`No test file matches ${positionals.join(' or ')}. Does it need --shared?`);
  if (!values['no-build']) runScript('scripts/build.ts');
  if (files.some(needsEditor)) runScript('scripts/package.ts', '--no-build');

  const tally: Tally = { failed: [], skipped: [] };
  const quick = files.filter((file) => !needsEditor(file));
  await runFiles(quick, availableParallelism(), tally);
  await runFiles(files.filter(needsEditor), 1, tally);

  const skipsFail = Boolean(process.env.CI);
  announce(skipsFail ? 'SKIPPED, WHICH FAILS UNDER CI' : 'SKIPPED, SO NOT TESTED', tally.skipped);
  announce('FAILED', tally.failed);
  if (tally.failed.length > 0 || (skipsFail && tally.skipped.length > 0)) process.exitCode = 1;
}

main().catch((error: Error) => {
  console.error(error.message);
  process.exitCode = 1;
});
