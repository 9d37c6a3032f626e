import assert from 'node:assert/strict';
import { test } from 'node:test';
import { format } from 'node:util';
import { ROOT } from '../../scripts/editor/paths';
import { Workbench } from '../../scripts/editor/workbench';
import { bundleHostSuite } from './host-suite/bundle';
import { skip } from './support/editor';

test('the extension-host suite passes in code-server', { skip, timeout: 480_000 }, async (t) => {
  const extensionTestsPath = await bundleHostSuite();
  // Recent releases load a test suite only with this switch.
  const workbench = await Workbench.launch({
    args: ['--disable-workspace-trust', '--vscode-option', 'enable-smoke-test-driver'],
  });
  t.after(() => workbench.close());

  const lines: string[] = [];
  let finish: (status: number) => void;
  const finished = new Promise<number>((resolve) => (finish = resolve));
  await workbench.page.exposeFunction('codeAutomationLog', (_: string, args: unknown[]) => lines.push(format(...args)));
  await workbench.page.exposeFunction('codeAutomationExit', (status: number) => finish(status));
  await workbench.open({ extensionDevelopmentPath: ROOT, extensionTestsPath });

  const status = await finished;
  const report = lines.join('\n');
  assert.equal(status, 0, report);
  assert.match(report, /\b[1-9]\d* passing/);
  for (const line of lines.filter((text) => text.includes('✔'))) t.diagnostic(line.trim());
});
