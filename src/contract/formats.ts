export type FormatId = 'delimited' | 'npy' | 'npz' | 'matrixMarket' | 'xlsx';

interface Format {
  id: FormatId;
  name: string;
  /** Lower case, without the dot. Files match in any letter case. */
  extensions: string[];
}

const alsoGzipped = (...extensions: string[]): string[] => extensions.flatMap((plain) => [plain, `${plain}.gz`]);

/** Imports nothing, so that menus and dialogs can list the formats without loading a reader. */
export const FORMATS: Format[] = [
  { id: 'delimited', name: 'Delimited text', extensions: alsoGzipped('csv', 'tsv', 'txt', 'dat', 'gct') },
  { id: 'npy', name: 'NumPy array', extensions: alsoGzipped('npy') },
  { id: 'npz', name: 'NumPy archive', extensions: ['npz'] },
  { id: 'matrixMarket', name: 'Matrix Market', extensions: alsoGzipped('mtx') },
  { id: 'xlsx', name: 'Excel workbook', extensions: ['xlsx'] },
];

export function formatOfName(fileName: string): Format | undefined {
  const name = fileName.toLowerCase();
  return FORMATS.find(({ extensions }) => extensions.some((extension) => name.endsWith(`.${extension}`)));
}
