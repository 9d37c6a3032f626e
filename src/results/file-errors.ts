import { InputError } from '../core/errors';

const FULL = 'the disk is full. Free some space, or choose another folder';
const FORBIDDEN = 'it is read-only, or a file in it is open in another program. Choose another folder';
const NOT_A_FOLDER = 'it, or a part of its path, is a file and not a folder. Choose another name';

const CAUSES: Record<string, string> = {
  ENOSPC: FULL,
  EDQUOT: FULL,
  EFBIG: 'a file would be larger than this disk or your limits allow. Choose another folder',
  EACCES: FORBIDDEN,
  EPERM: FORBIDDEN,
  EROFS: FORBIDDEN,
  EBUSY: FORBIDDEN,
  EEXIST: NOT_A_FOLDER,
  ENOTDIR: NOT_A_FOLDER,
};

/** Turns an error of the file system into one for the user. Any other is returned as it is. */
export function explainWriteError(error: unknown, folder: string): unknown {
  const { code, syscall, message } = error as NodeJS.ErrnoException;
  if (code === undefined || syscall === undefined) return error;
  const cause = CAUSES[code] ?? `${message}. Choose another folder`;
  return new InputError(`Cannot write to ${folder}: ${cause}. Nothing there was changed.`);
}
