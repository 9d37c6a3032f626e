import { homedir } from 'node:os';
import { dirname, resolve } from 'node:path';
import * as vscode from 'vscode';

/** Asks for a folder that need not exist yet, which no file dialog does on every platform. */
export function askFolder(title: string, suggestion: string): Promise<string | undefined> {
  const box = vscode.window.createInputBox();
  const parent = dirname(suggestion);
  box.title = title;
  box.prompt = 'The folder for W, H, history.csv and run.nmf.json. It is made if need be.';
  box.value = suggestion;
  box.valueSelection = [parent.length + 1, suggestion.length];
  box.ignoreFocusOut = true;
  box.buttons = [{ iconPath: new vscode.ThemeIcon('folder-opened'), tooltip: 'Browse…' }];

  return new Promise<string | undefined>((answer) => {
    box.onDidAccept(() => {
      const typed = box.value.trim().replace(/^~(?=$|[\\/])/, homedir);
      if (typed) answer(resolve(parent, typed));
    });
    box.onDidTriggerButton(() => answer(browse(title, parent)));
    box.onDidHide(() => answer(undefined));
    box.show();
  }).finally(() => box.dispose());
}

async function browse(title: string, start: string): Promise<string | undefined> {
  const picked = await vscode.window.showOpenDialog({
    title,
    defaultUri: vscode.Uri.file(start),
    canSelectFiles: false,
    canSelectFolders: true,
    openLabel: 'Export here',
  });
  return picked?.[0].fsPath;
}
