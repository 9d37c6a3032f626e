// Builds, then writes the VSIX to the project's root, or to the path given. `--no-build` packages dist/ as it is.
import { parseArgs } from 'node:util';
import { createVSIX } from '@vscode/vsce';
import { name, version } from '../package.json';
import { runScript } from './run-script';

const { values, positionals } = parseArgs({ options: { 'no-build': { type: 'boolean' } }, allowPositionals: true });

if (!values['no-build']) runScript('scripts/build.ts');

createVSIX({
  packagePath: positionals[0] ?? `${name}-${version}.vsix`,
  // Everything is bundled.
  dependencies: false,
  // The README's links point at files inside the package, not at a hosted repository.
  allowMissingRepository: true,
  rewriteRelativeLinks: false,
}).catch((error: Error) => {
  console.error(error.message);
  process.exitCode = 1;
});
