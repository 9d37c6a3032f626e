import { writeFileSync } from 'node:fs';
import { setFlagsFromString } from 'node:v8';
import { build, type Metafile } from 'esbuild';
import { assetPath } from '../src/assets';
import { CODE_CACHE, sessionScript } from '../src/run/session/code-cache';

const COMMON = { bundle: true, outdir: 'dist', metafile: true, logLevel: 'warning', legalComments: 'none' } as const;

const NODE_ENTRIES = {
  extension: 'src/extension/extension.ts',
  nmf: 'src/cli/nmf.ts',
  index: 'src/index.ts',
  'session-worker': 'src/run/session/start-worker.ts',
  session: 'src/run/session/worker.ts',
  'compute-thread': 'src/solver/kernels/compute-thread.ts',
};

/** Bundles every program into dist/, and returns what went into them. */
export async function buildBundles(): Promise<Metafile[]> {
  const results = await Promise.all([
    build({
      ...COMMON,
      entryPoints: NODE_ENTRIES,
      platform: 'node',
      format: 'cjs',
      target: 'node20',
      external: ['vscode'],
    }),
    build({
      ...COMMON,
      entryPoints: { webview: 'webview/main.tsx' },
      format: 'iife',
      target: 'es2022',
      jsx: 'automatic',
      jsxImportSource: 'preact',
      minify: true,
    }),
  ]);
  saveBytecode();
  return results.map((result) => result.metafile);
}

function saveBytecode(): void {
  // Every function is compiled now, but the cache has to be stamped with the flags that it will be read under.
  setFlagsFromString('--no-lazy');
  const script = sessionScript();
  setFlagsFromString('--lazy');
  writeFileSync(assetPath(CODE_CACHE), script.createCachedData());
}
