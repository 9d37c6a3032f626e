// Reads an h5ad of 25 million nonzeros, plain and gzipped, with our reader and with h5py, each in fresh processes.
//   npm run bench:containers -- [--repeats 3] [--cells 25000]
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { buildSync } from 'esbuild';
import { PYTHON } from './support/peer';
import { printTable } from './support/table';

const MAKE = `
import sys, anndata, numpy as np, scipy.sparse as sp
cells, random = int(sys.argv[2]), np.random.default_rng(0)
genes = np.cumsum(random.integers(1, 30, (cells, 1000), dtype="i4"), axis=1, dtype="i4").ravel()
counts = random.geometric(0.5, genes.size).astype("f4")
data = anndata.AnnData(sp.csr_matrix((counts, genes, np.arange(cells + 1) * 1000), (cells, 30000)))
data.write_h5ad(sys.argv[1] + "/plain.h5ad")
data.write_h5ad(sys.argv[1] + "/gzip.h5ad", compression="gzip")`;

/** Both clocks start before the HDF5 library is loaded, since a user waits for that too. */
const PEER = `
import json, sys, time
wall, cpu = time.perf_counter(), time.process_time()
import h5py
with h5py.File(sys.argv[1]) as file:
    parts = [file[name][:] for name in ["X/data", "X/indices", "X/indptr", "obs/_index", "var/_index"]]
print(json.dumps([time.perf_counter() - wall, time.process_time() - cpu, len(parts[0])]))`;

const OURS = `
import { readMatrix } from './src/io/read';
const [wall, before] = [performance.now(), process.cpuUsage()];
readMatrix({ path: process.argv[2] }).then(({ matrix }) => {
  const { user, system } = process.cpuUsage(before);
  console.log(JSON.stringify([(performance.now() - wall) / 1e3, (user + system) / 1e6, matrix.values.length]));
});`;

/** In dist/, beside the libraries that it loads. */
const PROBE = 'dist/containers-probe.js';

const { values } = parseArgs({
  options: { repeats: { type: 'string', default: '3' }, cells: { type: 'string', default: '25000' } },
});

/** The least wall and CPU seconds, and the nonzeros that were read. */
function best(program: string, args: string[]): number[] {
  const runs = Array.from({ length: Number(values.repeats) }, (): number[] =>
    JSON.parse(execFileSync(program, args, { encoding: 'utf8' })),
  );
  return runs[0].map((_, figure) => Math.min(...runs.map((run) => run[figure])));
}

const folder = mkdtempSync(join(tmpdir(), 'nmf-bench-'));
try {
  buildSync({ stdin: { contents: OURS, resolveDir: '.' }, bundle: true, platform: 'node', outfile: PROBE });
  execFileSync(PYTHON, ['-c', MAKE, folder, values.cells]);
  printTable(
    'Reading an h5ad',
    ['storage', 'nonzeros', 'ours, s', 'h5py, s', 'ratio (goal 1.5)', 'ratio of CPU time'],
    ['plain', 'gzip'].map((storage) => {
      const path = join(folder, `${storage}.h5ad`);
      const [ours, peer] = [best(process.execPath, [PROBE, path]), best(PYTHON, ['-c', PEER, path])];
      if (ours[2] !== peer[2]) throw new Error(`We read ${ours[2]} nonzeros, and h5py ${peer[2]}.`);
      return [storage, ours[2], ours[0], peer[0], ours[0] / peer[0], ours[1] / peer[1]];
    }),
  );
} finally {
  rmSync(folder, { recursive: true });
  rmSync(PROBE, { force: true });
}
