/** A file on disk, which is streamed, or content in memory, whose name helps to tell its format. */
export type Source = { path: string } | { name: string; bytes: Uint8Array } | { name: string; text: string };

/** The names that `delimiter` takes. It also takes any single character. `space` is a run of spaces and tabs. */
export const DELIMITERS = { comma: ',', semicolon: ';', tab: '\t', pipe: '|', space: ' ' } as const;

/** Overrides. Whatever is left unset is worked out from the file and reported as a guess. */
export interface ReadOptions {
  delimiter?: string;
  decimal?: '.' | ',';
  /** Whether the table's first row names the columns. */
  header?: boolean;
  /** How many columns at the left name the rows. */
  labelColumns?: number;
  /** How many lines of a text file, or rows of a sheet, to pass over at the top. */
  skipRows?: number;
  /** A WHATWG encoding label, such as utf-8, utf-16le, windows-1252 or shift_jis. */
  encoding?: string;
  /** A workbook's sheet, by name or by position from 1. */
  sheet?: string;
  /** A matrix in a container, as a path with slashes such as `layers/counts`. */
  key?: string;
  /** The axis that becomes the rows, for an array of three or more dimensions. */
  sampleAxis?: number;
  /** A number or a word that marks a missing cell. */
  missingValue?: string;
  /** Columns of the file to leave out, each by name or by position from 1. Applied before `transpose`. */
  dropColumns?: string[];
  /** Rows of the file's matrix to leave out, each by label or by position from 1. Applied before `transpose`. */
  dropRows?: string[];
  /** Keeps a last row that is named as a total and holds the columns' sums. */
  keepTotals?: boolean;
  /** What decides whether a column of numbers is data. `by-name` is how version 0.1 read tables. */
  roles?: 'by-values' | 'by-name';
  /** Leaves out the rows and columns that hold nothing but zeros and missing cells. */
  dropEmpty?: boolean;
  /** Adds up the rows or columns of a mutation catalog that differ only in their strand, as in T:A[C>A]A. */
  sumStrands?: boolean;
  transpose?: boolean;
}

/** One decision about the file. Setting `option` to one of the `alternatives` reads it another way. */
export interface Guess {
  option: keyof ReadOptions;
  value: string | number | boolean;
  alternatives: (string | number | boolean)[];
}

export interface FileColumn {
  /** What `dropColumns` takes for this column. */
  id: string;
  /** Its header, or "column 3". */
  name: string;
  /** `text` and `empty` columns are left out by the reader, `dropped` ones by the user. */
  role: 'data' | 'label' | 'text' | 'empty' | 'dropped';
}

/** The top-left corner of the file as it was split into cells, before `transpose`. */
export interface Preview {
  /** At most the first 200. */
  columns: FileColumn[];
  /** At most 20, without the header; one cell for each of `columns`. */
  rows: string[][];
}

export interface ImageShape {
  /** Height, width and perhaps channels, in C order. */
  shape: number[];
  /** Which axis of the matrix runs over pixels: `columns` unless transposed. */
  pixels: 'rows' | 'columns';
}

/** How a file was read. */
export interface ReadDescription {
  /** For people: "CSV", "NumPy array". */
  format: string;
  /** One sentence for each guess made and each thing left out. */
  notes: string[];
  /** Every decision that applies to this file, whether guessed or given. */
  guesses: Guess[];
  preview: Preview;
  imageShape: ImageShape | null;
  /** In a container, every matrix that `key` can choose. */
  matrices?: StoredMatrix[];
}

export interface StoredMatrix {
  key: string;
  shape: number[];
  sparse: boolean;
}
