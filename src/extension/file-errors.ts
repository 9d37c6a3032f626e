import * as vscode from 'vscode';
import { InputError } from '../core/errors';

/** A file that cannot be read or written is for the user to mend, and no fault of ours. */
export function rethrowFileError(error: unknown): never {
  throw error instanceof vscode.FileSystemError ? new InputError(error.message) : error;
}
