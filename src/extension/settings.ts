import * as vscode from 'vscode';
import type { Opening } from '../contract/protocol';

const settings = (): vscode.WorkspaceConfiguration => vscode.workspace.getConfiguration('additiveNmf');

export function panelSettings(): Opening['settings'] {
  return { defaultRank: settings().get<number>('defaultRank') || null, colorMap: settings().get('colorMap', '') };
}

export function withThreadLimit<Options extends { threads?: number }>(options: Options): Options {
  return { ...options, threads: options.threads ?? (settings().get<number>('threads') || undefined) };
}
