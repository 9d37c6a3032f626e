import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { createVSIX } from '@vscode/vsce';
import { build } from 'esbuild';
import { ROOT } from '../../../../scripts/editor/paths';

export async function packWorkerEnder() {
  const cwd = join(ROOT, '.cache', 'worker-ender');
  const packagePath = `${cwd}.vsix`;
  await build({ entryPoints: [join(__dirname, 'extension.ts')], outdir: cwd, format: 'cjs' });
  cpSync(join(__dirname, 'package.json'), join(cwd, 'package.json'));
  await createVSIX({ cwd, packagePath, dependencies: false, allowMissingRepository: true, skipLicense: true });
  return packagePath;
}
