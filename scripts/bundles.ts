import { build, type Metafile, type Plugin } from 'esbuild';

const COMMON = { bundle: true, outdir: 'dist', metafile: true, logLevel: 'warning', legalComments: 'none' } as const;

const NODE_ENTRIES = {
  nmf: 'src/cli/nmf.ts',
  index: 'src/index.ts',
  'session-worker': 'src/session/worker.ts',
  'compute-thread': 'src/kernels/compute-thread.ts',
};

const NODE_BUILD = { ...COMMON, platform: 'node', format: 'cjs', target: 'node20' } as const;

/** The extension asks the registry about names only. The readers that it loads on demand run in the worker. */
const withoutReaders: Plugin = {
  name: 'without-readers',
  setup: (bundle) =>
    bundle.onResolve({ filter: /^\./ }, ({ kind, importer }) =>
      kind === 'dynamic-import' && /[\\/]src[\\/]io[\\/]/.test(importer) ? { external: true } : undefined,
    ),
};

export const WEBVIEW_BUILD = { format: 'iife', target: 'es2022', jsx: 'automatic', jsxImportSource: 'preact' } as const;

/** Bundles every program into dist/, and returns what went into them. */
export async function buildBundles(): Promise<Metafile[]> {
  const results = await Promise.all([
    build({ ...NODE_BUILD, entryPoints: NODE_ENTRIES }),
    build({
      ...NODE_BUILD,
      entryPoints: { extension: 'src/extension/extension.ts' },
      external: ['vscode'],
      plugins: [withoutReaders],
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
