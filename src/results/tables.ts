// The content of each exported file but the run file.
import type { Consensus } from '../contract/analysis';
import type { Run } from '../contract/run';
import type { Axis } from '../core/axis';
import { assignClusters } from '../core/clusters';
import { denseMatrix, type DenseMatrix } from '../core/matrix';
import { csvChunks, csvTable } from '../io/write-csv';
import { npyChunks } from '../io/write-npy';
import type { ExportFormat } from './names';

type Chunks = Iterable<string | Uint8Array>;

const LINE = { rows: 'row', columns: 'column' } as const;

/** Unlabelled lines get stand-ins that no program takes for numbers, so that every export has one layout. */
export function labelsOf(run: Run, axis: Axis): string[] {
  const [labels, length] = axis === 'rows' ? [run.rowLabels, run.w.rows] : [run.columnLabels, run.h.columns];
  return labels ?? Array.from({ length }, (_, index) => `${LINE[axis]} ${index + 1}`);
}

export function matrixChunks(
  matrix: DenseMatrix,
  rowLabels: string[],
  columnLabels: string[],
  format: ExportFormat,
): Chunks {
  return format === 'npy'
    ? npyChunks(matrix)
    : csvChunks({ matrix, labels: { rows: rowLabels, columns: columnLabels } });
}

export function historyChunks({ history }: Run): Chunks {
  const fields = ['iteration', 'seconds', 'objective', 'relativeError', 'kktResidual'] as const;
  return csvTable(
    [...fields],
    history.map((point) => fields.map((field) => point[field] ?? '')),
  );
}

/** A line that no component reaches has no cluster. */
export function clusterChunks(run: Run, axis: Axis): Chunks {
  const clusters = assignClusters(run, axis);
  const lines = labelsOf(run, axis).map((label, line) =>
    clusters[line] < 0 ? [label, '', ''] : [label, clusters[line] + 1, run.componentNames[clusters[line]]],
  );
  return csvTable([LINE[axis], 'cluster', 'component'], lines);
}

export function consensusChunks(run: Run, { axis, order, values }: Consensus): Chunks {
  const labels = labelsOf(run, axis);
  const ordered = order.map((sample) => labels[sample]);
  return matrixChunks(denseMatrix(order.length, order.length, values), ordered, ordered, 'csv');
}
