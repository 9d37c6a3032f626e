// Code for the clipboard that loads an export.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { CONTAINER_FILES, type ExportFormat } from './names';

export const SNIPPET_LANGUAGES = ['Python', 'R', 'MATLAB'] as const;

/** Code that loads the factors which were exported to `folder`, from the files that are there. */
export function snippetFor(language: (typeof SNIPPET_LANGUAGES)[number], folder: string): string {
  const marks = { npy: 'W.npy', ...CONTAINER_FILES };
  const format = (['npy', 'h5ad', 'mat'] as const).find((each) => existsSync(join(folder, marks[each]))) ?? 'csv';
  return { Python: pythonFor, R: rFor, MATLAB: matlabFor }[language](folder, format);
}

export function pythonFor(folder: string, format: ExportFormat): string {
  const load = (name: string): string =>
    format === 'npy'
      ? `${name} = np.load(folder / "${name}.npy")`
      : `${name} = pd.read_csv(folder / "${name}.csv", index_col=0, keep_default_na=False, float_precision="round_trip")`;
  return [
    'from pathlib import Path',
    ...(format === 'h5ad' ? ['import anndata'] : []),
    format === 'npy' ? 'import numpy as np' : 'import pandas as pd',
    '',
    // A JSON string is a Python string too.
    `folder = Path(${JSON.stringify(folder)})`,
    ...(format === 'h5ad' ? [`adata = anndata.read_h5ad(folder / "${CONTAINER_FILES.h5ad}")`] : []),
    `${load('W')}  # rows x components`,
    `${load('H')}  # components x columns`,
    '# W @ H approximates the data.',
    '',
  ].join('\n');
}

/** Labels are read as text and set afterwards, since read.csv would refuse repeats and turn "007" into 7. */
const R_CSV = `read_factor <- function(name) {
  cells <- read.csv(file.path(folder, paste0(name, ".csv")), check.names = FALSE, colClasses = "character",
                    na.strings = character(), encoding = "UTF-8")
  matrix(as.numeric(unlist(cells[-1])), nrow(cells), dimnames = list(cells[[1]], names(cells)[-1]))
}`;

const R_NPY = String.raw`read_factor <- function(name) {
  input <- file(file.path(folder, paste0(name, ".npy")), "rb")
  on.exit(close(input))
  readBin(input, "raw", 8)
  header <- readChar(input, readBin(input, "integer", size = 2, endian = "little"), useBytes = TRUE)
  shape <- as.numeric(strsplit(sub(".*[(](.*)[)].*", "\\1", header), ",")[[1]])
  matrix(readBin(input, "double", prod(shape), endian = "little"), shape[1], byrow = TRUE)
}`;

function rFor(folder: string, format: ExportFormat): string {
  return [
    // A JSON string is an R string too.
    `folder <- ${JSON.stringify(folder)}`,
    format === 'npy' ? R_NPY : R_CSV,
    'W <- read_factor("W")  # rows x components',
    'H <- read_factor("H")  # components x columns',
    '# W %*% H approximates the data.',
    '',
  ].join('\n');
}

function matlabFor(folder: string, format: ExportFormat): string {
  const fromCsv = (name: string): string[] => [
    `${name} = readmatrix(fullfile(folder, '${name}.csv'), 'Delimiter', ',', 'Range', [2 2]);`,
  ];
  const fromNpy = (name: string): string[] => [
    `file = fopen(fullfile(folder, '${name}.npy'), 'r', 'l');`,
    `fseek(file, 8, 'bof');`,
    `header = fread(file, [1 fread(file, 1, 'uint16')], '*char');`,
    `shape = sscanf(header(find(header == '(', 1):end), '(%d, %d)');`,
    `${name} = fread(file, [shape(2) shape(1)], 'double').';`,
    'fclose(file);',
  ];
  // A MATLAB string has no escapes but the doubled quote, so a control character is put in by its number.
  const quoted = folder.replaceAll("'", "''").replace(/\p{Cc}/gu, (control) => `' char(${control.charCodeAt(0)}) '`);
  return [
    `folder = ${/\p{Cc}/u.test(folder) ? `['${quoted}']` : `'${quoted}'`};`,
    ...(format === 'mat'
      ? [`load(fullfile(folder, '${CONTAINER_FILES.mat}'));`]
      : ['W', 'H'].flatMap(format === 'npy' ? fromNpy : fromCsv)),
    '% W is rows x components, H is components x columns, and W * H approximates the data.',
    '',
  ].join('\n');
}
