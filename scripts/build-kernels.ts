import { mkdir } from 'node:fs/promises';

const SOURCES = 'src/solver/kernels/assembly';

/** Compiles the one kernel source twice: the folder given as a library defines the type `real`. */
export async function buildKernels(): Promise<void> {
  const { main } = await import('assemblyscript/asc');
  await mkdir('dist', { recursive: true });
  for (const precision of ['single', 'double']) {
    const { error, stderr } = await main([
      `${SOURCES}/index.ts`,
      ...['--lib', `${SOURCES}/${precision}`, '--outFile', `dist/kernels-${precision}.wasm`],
      ...['-O3', '--noAssert', '--runtime', 'stub', '--use', 'abort=', '--enable', 'simd,threads'],
      ...['--importMemory', '--sharedMemory', '--noExportMemory', '--initialMemory', '1', '--maximumMemory', '65536'],
    ]);
    if (error) throw new Error(`The ${precision} kernels did not compile:\n${stderr.toString()}`);
  }
}
