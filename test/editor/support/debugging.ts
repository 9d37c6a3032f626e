import { strToU8, zipSync } from 'fflate';
import { Panel } from '../../driver/panel';
import type { Workbench } from '../../driver/workbench';
import { tempFile } from '../../support/folders';

/** An extension that does nothing but name a debug adapter. */
export function adapterExtension(type: string, program: string, ...args: string[]) {
  const manifest = {
    name: 'adapter',
    publisher: 'test',
    version: '1.0.0',
    engines: { vscode: '^1.100.0' },
    extensionKind: ['workspace'],
    contributes: { debuggers: [{ type, label: type, program, args }] },
  };
  return tempFile('adapter.vsix', zipSync({ 'extension/package.json': strToU8(JSON.stringify(manifest)) }));
}

export function launchFile(configuration: object) {
  const configurations = [{ name: 'Program', request: 'launch', console: 'internalConsole', ...configuration }];
  return { '.vscode/launch.json': JSON.stringify({ version: '0.2.0', configurations }) };
}

const variableRow = ({ page }: Workbench, name: string) =>
  page.locator('.debug-variables .name').filter({ hasText: new RegExp(`^${name}\\b`) });

export async function startDebugging(workbench: Workbench) {
  await workbench.runCommand('View: Show Run and Debug');
  await workbench.page
    .locator('.start-debug-action-item', { hasText: 'Program' })
    .locator('.codicon-debug-start')
    .click();
}

/** Right-clicks a variable, and waits for its first result. */
export async function factorizeVariable(workbench: Workbench, name: string) {
  await workbench.pickFromContextMenu(variableRow(workbench, name), 'Factorize variable');
  const panel = await Panel.showing(workbench);
  await panel.result();
  return panel;
}

export async function continueProgram({ page }: Workbench) {
  await page.locator('.debug-toolbar .codicon-debug-continue').click();
}

export async function finishProgram(workbench: Workbench) {
  await continueProgram(workbench);
  await workbench.page.locator('.debug-toolbar').waitFor({ state: 'hidden' });
}
