// The session thread's entry. Loading worker.ts from the bytecode that the build saved spares every command some 20 ms.
import { existsSync, readFileSync } from 'node:fs';
import { assetPath } from '../../assets';
import { CODE_CACHE, sessionScript } from './code-cache';

const cache = assetPath(CODE_CACHE);
sessionScript(existsSync(cache) ? readFileSync(cache) : undefined).runInThisContext()(require, __dirname);
