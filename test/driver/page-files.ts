import { basename, join } from 'node:path';
import { build } from 'esbuild';
import { WEBVIEW_BUILD } from '../../scripts/bundles';

/** What the editor's own style sheet for webviews does to the elements that the panel uses. */
const EDITOR_STYLES = `
  body {
    margin: 0;
    font: var(--vscode-font-weight) var(--vscode-font-size) var(--vscode-font-family);
  }
`;

/** webview.js and webview.css by name, built from the sources as they are now. */
export async function buildPageFiles(): Promise<Record<string, string>> {
  const { outputFiles } = await build({
    ...WEBVIEW_BUILD,
    entryPoints: { webview: join(__dirname, 'page-entry.ts') },
    bundle: true,
    minify: true,
    outdir: 'unwritten',
    write: false,
  });
  const files = Object.fromEntries(outputFiles.map(({ path, text }) => [basename(path), text]));
  return { ...files, 'webview.css': EDITOR_STYLES + files['webview.css'] };
}
