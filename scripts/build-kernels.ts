import { execFile } from 'node:child_process';
import { mkdir, writeFile } from 'node:fs/promises';
import { promisify } from 'node:util';
import { generateBindings } from './kernel-bindings';

const SOURCES = 'src/kernels/assembly';
const ENTRY = `${SOURCES}/exports.generated.ts`;
const BINDINGS = 'src/kernels/bindings.generated.ts';

/**
 * Compiles the one kernel source twice: the folder given as a library defines the type `real`. The compiler keeps
 * libraries from one call to the next, so each precision needs a process of its own.
 */
export async function buildKernels(): Promise<void> {
  const { entry, bindings } = generateBindings(SOURCES);
  await writeFile(ENTRY, entry);
  await writeFile(BINDINGS, bindings);
  await mkdir('dist', { recursive: true });
  await Promise.all(
    ['single', 'double'].map((precision) =>
      promisify(execFile)(process.execPath, [
        require.resolve('assemblyscript/bin/asc.js'),
        ENTRY,
        ...['--lib', `${SOURCES}/${precision}`, '--outFile', `dist/kernels-${precision}.wasm`],
        ...['-O3', '--noAssert', '--runtime', 'stub', '--use', 'abort=', '--enable', 'simd,threads'],
        ...['--importMemory', '--sharedMemory', '--noExportMemory', '--initialMemory', '1', '--maximumMemory', '65536'],
      ]),
    ),
  );
}
