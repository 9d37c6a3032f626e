import { build, type Metafile } from 'esbuild';

const COMMON = { bundle: true, outdir: 'dist', metafile: true, logLevel: 'warning', legalComments: 'none' } as const;

const NODE_ENTRIES = {
  extension: 'src/extension/extension.ts',
  nmf: 'src/cli/nmf.ts',
  index: 'src/index.ts',
  'session-worker': 'src/session/worker.ts',
  'compute-thread': 'src/kernels/compute-thread.ts',
};

export const WEBVIEW_BUILD = { format: 'iife', target: 'es2022', jsx: 'automatic', jsxImportSource: 'preact' } as const;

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
      ...WEBVIEW_BUILD,
      entryPoints: { webview: 'webview/main.tsx' },
      minify: true,
    }),
  ]);
  return results.map((result) => result.metafile);
}
