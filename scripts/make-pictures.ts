// Photographs the panel on a generated sample, in a real editor, for the README and the walkthrough.
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { Panel } from '../test/driver/panel';
import { ROOT, SAMPLES, vsixPath } from './editor/paths';
import { Workbench } from '../test/driver/workbench';

async function photograph({ page }: Workbench, name: string): Promise<void> {
  await page.mouse.move(0, 0);
  // Charts are drawn a frame after the rest.
  await page.waitForTimeout(500);
  await page.locator('.part.editor').screenshot({ path: join(ROOT, 'media', `${name}.png`) });
}

async function main(): Promise<void> {
  const workbench = await Workbench.launch({ vsixFiles: [vsixPath()], deviceScaleFactor: 1.5 });
  try {
    cpSync(SAMPLES, workbench.folder, { recursive: true });
    await workbench.page.setViewportSize({ width: 1460, height: 800 });
    await workbench.open();
    const panel = await Panel.open(workbench, 'reaction-spectra.csv');
    await panel.result();
    await panel.view('Components');
    await photograph(workbench, 'components');

    await panel.view('Heatmaps');
    await photograph(workbench, 'factors');

    await panel.button('Suggest rank').click();
    await panel.figure('Held-out loss').waitFor();
    await panel.result();
    await photograph(workbench, 'rank');
  } finally {
    await workbench.close();
  }
}

void main();
