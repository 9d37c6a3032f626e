import * as vscode from 'vscode';
import type { Variable } from '../host/editor';
import type { Evaluate } from './read-variable';

/** By the type of a debug session. The menu in package.json has the same words. */
const LANGUAGES: [RegExp, Variable['language']][] = [
  [/python|debugpy/i, 'python'],
  [/node|extensionHost/i, 'javascript'],
];

/** The frame that the Variables view shows, if its program is one that we can read from. */
export function stoppedProgram(): { language: Variable['language']; evaluate: Evaluate } | undefined {
  const frame = vscode.debug.activeStackItem;
  if (!(frame instanceof vscode.DebugStackFrame)) return undefined;
  const { session, frameId } = frame;
  const language = LANGUAGES.find(([type]) => type.test(session.type))?.[1];
  // In the console's context, a debugger would keep the result as its last value.
  const evaluate: Evaluate = (expression) =>
    session.customRequest('evaluate', { expression, frameId, context: 'watch' });
  return language && { language, evaluate };
}
