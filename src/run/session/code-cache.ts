import { readFileSync } from 'node:fs';
import { Script } from 'node:vm';
import { assetPath } from '../../assets';

export const CODE_CACHE = 'session.cache';

/** The session's bundle as a function of `require` and `__dirname`. V8 ignores a cache that another version made. */
export function sessionScript(cachedData?: Buffer): Script {
  const filename = assetPath('session.js');
  return new Script(`(function (require, __dirname) {${readFileSync(filename, 'utf8')}\n})`, { filename, cachedData });
}
