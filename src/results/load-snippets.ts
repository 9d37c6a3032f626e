// Code for the clipboard that loads an export.
import type { EXPORT_FORMATS } from '../contract/options/jobs';

/** Python that loads the factors which were exported to `folder`. */
export function pythonFor(folder: string, format: (typeof EXPORT_FORMATS)[number]): string {
  const load = (name: string): string =>
    format === 'npy'
      ? `${name} = np.load(folder / "${name}.npy")`
      : `${name} = pd.read_csv(folder / "${name}.csv", index_col=0, keep_default_na=False, float_precision="round_trip")`;
  return [
    'from pathlib import Path',
    format === 'npy' ? 'import numpy as np' : 'import pandas as pd',
    '',
    // A JSON string is a Python string too.
    `folder = Path(${JSON.stringify(folder)})`,
    `${load('W')}  # rows x components`,
    `${load('H')}  # components x columns`,
    '# W @ H approximates the data.',
    '',
  ].join('\n');
}
