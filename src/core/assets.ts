import { join } from 'node:path';

/** The path of a built file (a kernel, a thread's script), from a bundle in dist/ or from the sources. */
export function assetPath(name: string): string {
  return __filename.endsWith('.ts') ? join(__dirname, '..', '..', 'dist', name) : join(__dirname, name);
}
