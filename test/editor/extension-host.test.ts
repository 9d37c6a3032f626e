import assert from 'node:assert/strict';
import { test } from 'node:test';
import { format } from 'node:util';
import { installCodeServer } from '../../scripts/editor/install-code-server';
import { ROOT } from '../../scripts/editor/paths';
import { skip } from '../driver/suite';
import { Workbench } from '../driver/workbench';
import { bundleHostSuite } from './host-suite/bundle';

test('the extension-host suite passes in code-server', { skip, timeout: 900_000 }, async (t) => {
  const extensionTestsPath = await bundleHostSuite();

  const workbench = await Workbench.launch({
    args: ['--disable-workspace-trust', ...installCodeServer().testArgs],
  });
  t.after(() => workbench.close());

  const lines: string[] = [];
  let finish: (status: number) => void;
  const finished = new Promise<number>((resolve) => (finish = resolve));
  await workbench.page.exposeFunction('codeAutomationLog', (_: string, args: unknown[]) => lines.push(format(...args)));
  await workbench.page.exposeFunction('codeAutomationExit', (status: number) => finish(status));
  await workbench.open({ extensionDevelopmentPath: ROOT, extensionTestsPath });

  const status = await finished;
  const results = lines.filter((line) => line.includes('[suite]'));
  assert.equal(status, 0, (results.length > 0 ? results : lines).join('\n'));
  assert.ok(results.length > 0, 'no test was run');
  for (const line of results) t.diagnostic(line);
});
