// Builds, then writes the VSIX to the project's root, or to the path given. `--no-build` packages dist/ as it is.
import { parseArgs } from 'node:util';
import { createVSIX } from '@vscode/vsce';
import manifest from '../package.json';
import { runScript } from './run-script';

const { values, positionals } = parseArgs({ options: { 'no-build': { type: 'boolean' } }, allowPositionals: true });

if (!values['no-build']) runScript('scripts/build.ts');

createVSIX({
  packagePath: positionals[0] ?? `${manifest.name}-${manifest.version}.vsix`,
  // Everything is bundled.
  dependencies: false,
  // The Marketplace shows only https images, so the README's links lead to the repository once there is one.
  allowMissingRepository: true,
  rewriteRelativeLinks: 'repository' in manifest,
}).catch((error: Error) => {
  console.error(error.message);
  process.exitCode = 1;
});
