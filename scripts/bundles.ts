import { existsSync } from 'node:fs';
import { build, type BuildOptions, type Metafile } from 'esbuild';

const COMMON: BuildOptions = { bundle: true, outdir: 'dist', logLevel: 'warning', legalComments: 'none' };

const NODE_ENTRIES = {
  extension: 'src/extension/extension.ts',
  nmf: 'src/cli/nmf.ts',
  index: 'src/index.ts',
  'session-worker': 'src/run/session/worker.ts',
  'compute-thread': 'src/solver/kernels/compute-thread.ts',
};

const written = (entries: Record<string, string>): Record<string, string> =>
  Object.fromEntries(Object.entries(entries).filter(([, path]) => existsSync(path)));

/** Bundles every program into dist/, and returns what went into them. */
export async function buildBundles(): Promise<Metafile[]> {
  const results = await Promise.all([
    build({
      ...COMMON,
      metafile: true,
      entryPoints: written(NODE_ENTRIES),
      platform: 'node',
      format: 'cjs',
      target: 'node20',
      external: ['vscode'],
    }),
    build({
      ...COMMON,
      metafile: true,
      entryPoints: written({ webview: 'webview/main.tsx' }),
      format: 'iife',
      target: 'es2022',
      jsx: 'automatic',
      jsxImportSource: 'preact',
      minify: true,
    }),
  ]);
  return results.map((result) => result.metafile);
}
