// Builds, then runs test/**/*.test.ts.
//   npm test -- formats run/export   only files whose path holds one of these
//   npm test -- --shared             also the tests that need ../shared, Python or the newest editor
//   npm test -- --no-build           use dist/ as it is
import { readdirSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { sep } from 'node:path';
import { finished } from 'node:stream/promises';
import { run } from 'node:test';
import { spec } from 'node:test/reporters';
import { parseArgs } from 'node:util';
import { findBrowser } from './editor/find-program';
import { installCodeServer } from './editor/install-code-server';
import { runScript } from './run-script';

interface Tally {
  passed: number;
  failed: string[];
  skipped: string[];
}

const needsSharedData = (file: string): boolean =>
  file.startsWith('test/shared-data/') || file.endsWith('.shared.test.ts');
const needsEditor = (file: string): boolean => file.startsWith('test/editor/');

/** The slowest files start first, so that no core is left with one of them at the end. */
const SLOWEST = ['test/editor/', 'test/package/', 'test/shared-data/', '.shared.', 'test/views/', 'test/cli/'];

function turnOf(file: string): number {
  const place = SLOWEST.findIndex((part) => file.includes(part));
  return place < 0 ? SLOWEST.length : place;
}

function findTests(filters: string[], shared: boolean): string[] {
  return readdirSync('test', { recursive: true, encoding: 'utf8' })
    .map((file) => `test/${file.replaceAll(sep, '/')}`)
    .filter((file) => file.endsWith('.test.ts') && (shared || !needsSharedData(file)))
    .filter((file) => filters.length === 0 || filters.some((filter) => file.includes(filter.replaceAll(sep, '/'))))
    .sort((a, b) => turnOf(a) - turnOf(b) || a.localeCompare(b));
}

/** Each file runs in a process of its own, which inherits this one's TypeScript loader. */
async function runFiles(files: string[]): Promise<Tally> {
  const tally: Tally = { passed: 0, failed: [], skipped: [] };
  const events = run({ files, concurrency: availableParallelism() });
  events.on('test:fail', ({ name }) => tally.failed.push(name));
  events.on('test:pass', ({ name, skip, details }) => {
    if (skip !== undefined && skip !== false) tally.skipped.push(skip === true ? name : `${name}: ${skip}`);
    else if (details.type !== 'suite') tally.passed++;
  });
  const report = events.compose(new spec());
  report.pipe(process.stdout);
  await finished(report);
  return tally;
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
  if (files.some(needsEditor) && findBrowser()) {
    runScript('scripts/package.ts', '--no-build');
    // Here, so that files which run side by side do not each install it.
    installCodeServer();
  }

  const tally = await runFiles(files);
  const skipsFail = Boolean(process.env.CI);
  announce(skipsFail ? 'SKIPPED, WHICH FAILS UNDER CI' : 'SKIPPED, SO NOT TESTED', tally.skipped);
  announce('FAILED', tally.failed);
  console.log(`${tally.passed} passed, ${tally.failed.length} failed`);
  if (tally.failed.length > 0 || (skipsFail && tally.skipped.length > 0)) process.exitCode = 1;
}

main().catch((error: Error) => {
  console.error(error.message);
  process.exitCode = 1;
});
