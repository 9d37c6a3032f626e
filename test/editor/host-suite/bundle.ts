import { join } from 'node:path';
import { build } from 'esbuild';
import { ROOT } from '../../../scripts/editor/paths';

/** An extension host cannot load TypeScript. It lends its `vscode` only to files inside an extension's folder. */
export async function bundleHostSuite() {
  // Two editors may run the suite at once.
  const outfile = join(ROOT, '.cache', `host-suite-${process.env.NMF_EDITOR ?? 'default'}.js`);
  await build({
    entryPoints: [join(__dirname, 'index.ts')],
    outfile,
    bundle: true,
    platform: 'node',
    external: ['vscode', 'mocha'],
  });
  return outfile;
}
