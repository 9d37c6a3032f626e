import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { threadCount, workers } from '../../driver/threads';
import { until } from '../../driver/until';
import { BLOCKS, csv, noise, range } from '../../driver/tables';

const extension = () => vscode.extensions.getExtension('additive-nmf.additive-nmf')!;
const tabs = () => vscode.window.tabGroups.all.flatMap((group) => group.tabs);
const hasResult = ({ label }: vscode.Tab) => /\(rank \d+\)$/.test(label);

async function write(name: string, content: string | Uint8Array) {
  const uri = vscode.Uri.joinPath(vscode.workspace.workspaceFolders![0].uri, name);
  await vscode.workspace.fs.writeFile(uri, Buffer.from(content));
  return uri;
}

/** Opens a panel, closes it once the rank in its title tells of a result, and returns that title. */
async function resultOf(command: string, ...args: unknown[]) {
  await vscode.commands.executeCommand(`additiveNmf.${command}`, ...args);
  const tab = await until('a panel with a result', () => tabs().find(hasResult));
  assert.ok(workers.size > 0);
  const { label } = tab;
  await vscode.window.tabGroups.close(tab);
  await until('the tab to go', () => !tabs().some((other) => other.label === label));
  return label;
}

async function closeAll() {
  await vscode.commands.executeCommand('workbench.action.revertAndCloseActiveEditor');
  await vscode.commands.executeCommand('workbench.action.closeAllEditors');
  await until('every worker to end', () => workers.size === 0);
}

export function defineTests(test: (title: string, body: () => Promise<void>) => void) {
  test('it starts no worker until it is used, and its worker ends with its panel', async () => {
    const uri = await write('blocks.csv', csv(BLOCKS));
    await vscode.window.showTextDocument(uri);
    await extension().activate();
    assert.equal(workers.size, 0);
    assert.match(await resultOf('factorize'), /^NMF: blocks\.csv/);
    await closeAll();
  });

  test('the default rank is a setting, which gives way to a small matrix', async () => {
    const settings = vscode.workspace.getConfiguration('additiveNmf');
    await settings.update('defaultRank', 7, true);
    assert.match(await resultOf('factorize', await write('one.csv', csv(BLOCKS))), /rank 7/);
    assert.match(await resultOf('factorize', await write('small.csv', '1,2\n3,4\n5,7\n')), /rank 2/);
    await settings.update('defaultRank', undefined, true);
    await closeAll();
  });

  test('every sample that the walkthrough links to opens', async () => {
    const steps = JSON.stringify(extension().packageJSON.contributes.walkthroughs);
    const links = [...steps.matchAll(/command:additiveNmf\.(\w+)\?([^)]+)/g)];
    assert.equal(links.length, 3);
    for (const [, command, query] of links) {
      const [sample] = JSON.parse(decodeURIComponent(query));
      assert.ok((await resultOf(command, sample)).includes(sample));
    }
    await closeAll();
  });

  test('it reads an untitled document, and a file of a virtual workspace', async () => {
    await vscode.window.showTextDocument(await vscode.workspace.openTextDocument({ content: csv(BLOCKS) }));
    await resultOf('factorize');

    const bytes = noise(20, 10);
    const provider = {
      onDidChangeFile: new vscode.EventEmitter().event,
      watch: () => new vscode.Disposable(() => undefined),
      stat: () => ({ type: vscode.FileType.File, ctime: 0, mtime: 0, size: bytes.length }),
      readFile: () => bytes,
      ...Object.fromEntries(
        ['readDirectory', 'createDirectory', 'writeFile', 'delete', 'rename'].map((name) => [name, () => []]),
      ),
    } as unknown as vscode.FileSystemProvider;
    const registration = vscode.workspace.registerFileSystemProvider('in-memory', provider, { isReadonly: true });
    await resultOf('factorize', vscode.Uri.parse('in-memory:/far/away.npy'));
    registration.dispose();
    await closeAll();
  });

  test('five panels that are opened at once all finish', async () => {
    const uris = await Promise.all(range(5).map((index) => write(`batch-${index}.csv`, csv(BLOCKS))));
    await Promise.all(uris.map((uri) => vscode.commands.executeCommand('additiveNmf.factorize', uri)));
    await until('five results', () => tabs().filter(hasResult).length === 5);
    await closeAll();
  });

  test('a setting takes nmf off the PATH of new terminals', async () => {
    if (process.platform === 'win32') return;
    const statusOfNmf = async () => {
      const terminal = vscode.window.createTerminal({
        shellPath: '/bin/sh',
        shellArgs: ['-c', 'case $PATH in *additive-nmf-bin) exit 0 ;; *) exit 1 ;; esac'],
        hideFromUser: true,
      });
      return (await until('the shell to end', () => terminal.exitStatus)).code;
    };
    const settings = vscode.workspace.getConfiguration('additiveNmf');
    for (const [value, status] of [
      [false, 1],
      [undefined, 0],
    ] as const) {
      await settings.update('terminalCommand', value, true);
      await until(`the exit status ${status}`, async () => (await statusOfNmf()) === status);
    }
  });

  test('closing a panel ends the threads that its worker started', async () => {
    const uri = await write('large.npy', noise(3000, 500));
    await vscode.workspace.getConfiguration('additiveNmf').update('defaultRank', 1, true);
    const cycles = async (count: number) => {
      for (let cycle = 0; cycle < count; cycle++) await resultOf('factorize', uri);
      await until('every worker to end', () => workers.size === 0);
    };
    // The first one may fill the pools of the process itself.
    await cycles(1);
    const before = threadCount();
    await cycles(3);
    await until('the threads to end', () => threadCount() <= before);
  });
}
