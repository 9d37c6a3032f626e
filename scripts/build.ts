// Builds everything into dist/. `npm run build -- bundles` redoes only the named steps.
import { rm } from 'node:fs/promises';
import { buildKernels } from './build-kernels';
import { buildBundles } from './bundles';
import { writeNotices } from './notices';

const STEPS: Record<string, () => Promise<unknown>> = {
  kernels: buildKernels,
  bundles: async () => writeNotices(await buildBundles()),
  types: async () => (await import('./declarations')).buildDeclarations(),
};

async function main(names: string[]): Promise<void> {
  const unknown = names.find((name) => !(name in STEPS));
  if (unknown) throw new Error(`There is no step "${unknown}". The steps are ${Object.keys(STEPS).join(', ')}.`);
  if (names.length === 0) await rm('dist', { recursive: true, force: true });
  for (const [name, step] of Object.entries(STEPS)) {
    if (names.length === 0 || names.includes(name)) await step();
  }
}

main(process.argv.slice(2)).catch((error: Error) => {
  console.error(error.message);
  process.exitCode = 1;
});
