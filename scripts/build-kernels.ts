import { execFile } from 'node:child_process';
import { mkdir } from 'node:fs/promises';
import { promisify } from 'node:util';

const SOURCES = 'src/kernels/assembly';

/**
 * Compiles the one kernel source twice: the folder given as a library defines the type `real`. The compiler keeps
 * libraries from one call to the next, so each precision needs a process of its own.
 */
export async function buildKernels(): Promise<void> {
  await mkdir('dist', { recursive: true });
  await Promise.all(
    ['single', 'double'].map((precision) =>
      promisify(execFile)(process.execPath, [
        require.resolve('assemblyscript/bin/asc.js'),
        `${SOURCES}/index.ts`,
        ...['--lib', `${SOURCES}/${precision}`, '--outFile', `dist/kernels-${precision}.wasm`],
        ...['-O3', '--noAssert', '--runtime', 'stub', '--use', 'abort=', '--enable', 'simd,threads'],
        ...['--importMemory', '--sharedMemory', '--noExportMemory', '--initialMemory', '1', '--maximumMemory', '65536'],
      ]),
    ),
  );
}
