import type { EXPORT_FORMATS } from '../contract/options/jobs';

export type ExportFormat = (typeof EXPORT_FORMATS)[number];

export const RUN_FILE = 'run.nmf.json';
export const RECORD_KIND = 'additive-nmf run';
export const RECORD_VERSION = 1;

export function matrixFileName(matrix: 'W' | 'H' | 'completed', format: ExportFormat): string {
  return `${matrix}.${format}`;
}
