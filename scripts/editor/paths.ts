import { join, resolve } from 'node:path';
import { name, version } from '../../package.json';

export const ROOT = join(__dirname, '..', '..');
export const SAMPLES = join(ROOT, 'media', 'samples');
export const EDITOR_CACHE = resolve(process.env.NMF_EDITOR_CACHE ?? join(ROOT, '.cache', 'editors'));

/** Where `npm run package` writes the extension. */
export function vsixPath(): string {
  return join(ROOT, `${name}-${version}.vsix`);
}
