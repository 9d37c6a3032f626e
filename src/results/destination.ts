import { accessSync, constants, existsSync, readFileSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { FILE_OPTIONS, type FactorizeOptions, type SelectionOptions } from '../contract/options/jobs';
import { InputError } from '../core/errors';
import { statOf } from '../io/stat';
import { isExportedName } from './exported-files';
import { explainWriteError } from './file-errors';
import { RUN_FILE } from './names';
import { finishKilledExports } from './staging';

/** The data's path, and the options that may name other files. */
export type InputPaths = { path: string | null; onto?: string } & FactorizeOptions & SelectionOptions;

/** Refuses a folder that cannot take these files, or in which they would replace something without leave. */
export function checkDestination(folder: string, names: string[], force: boolean, inputs: InputPaths): void {
  checkWritable(folder);
  finishKilledExports(folder);
  checkReplacing(folder, names, force, inputs);
}

/** A run's inputs are never replaced, even by force. Returns the other files of the earlier result there, if any. */
export function checkReplacing(folder: string, names: string[], force: boolean, inputs: InputPaths): string[] {
  const obsolete = filesOfEarlierRun(folder).filter((name) => !names.includes(name));
  const existing = [...names, ...obsolete].filter((name) => existsSync(join(folder, name)));
  const others = Object.entries(inputs).flatMap(([name, path]) =>
    FILE_OPTIONS.includes(name) && typeof path === 'string' ? path : [],
  );
  // A saved run may be named by its folder.
  const inputFiles = [inputs.path, ...others, ...others.map((path) => join(path, RUN_FILE))].flatMap((path) =>
    path && existsSync(path) ? path : [],
  );
  for (const path of existing.map((name) => join(folder, name))) {
    if (statOf(path)?.isDirectory()) throw new InputError(`${path} is a folder. Choose another place for the result.`);
    if (inputFiles.some((input) => sameFile(input, path))) {
      throw new InputError(`${path} is an input of this run, and is never overwritten. Choose another folder.`);
    }
  }
  if (existing.length > 0 && !force) {
    throw new InputError(
      `${folder} already holds ${existing.join(', ')}. Choose another folder, or overwrite with --force.`,
      { option: 'force', values: ['true'] },
    );
  }
  return obsolete;
}

function checkWritable(folder: string): void {
  let nearest = folder;
  while (!existsSync(nearest) && dirname(nearest) !== nearest) nearest = dirname(nearest);
  if (existsSync(nearest) && !statSync(nearest).isDirectory()) {
    throw new InputError(`Cannot write to ${folder}: ${nearest} is a file, not a folder. Choose another name.`);
  }
  try {
    accessSync(nearest, constants.W_OK);
  } catch (error) {
    throw explainWriteError(error, folder);
  }
}

/** Only names that an export can have, whatever the file there says. */
function filesOfEarlierRun(folder: string): string[] {
  try {
    const { files } = JSON.parse(readFileSync(join(folder, RUN_FILE), 'utf8'));
    return Object.keys(files).filter(isExportedName);
  } catch {
    return [];
  }
}

function sameFile(a: string, b: string): boolean {
  const [first, second] = [a, b].map((path) => statSync(path, { bigint: true, throwIfNoEntry: false }));
  return first !== undefined && first.dev === second?.dev && first.ino === second.ino;
}
