// Photographs the panel on a generated sample, in the editor's theme, for the README and the walkthrough.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PanelBrowser } from '../test/driver/panel-browser';
import { ROOT, SAMPLES } from './editor/paths';

const SCREEN = { width: 1110, height: 740, deviceScaleFactor: 1.5, mobile: false };

async function main(): Promise<void> {
  const browser = await PanelBrowser.launch();
  try {
    const panel = await browser.open(join(SAMPLES, 'reaction-spectra.csv'), SCREEN);
    const { page } = panel;
    const screen = await page.context().newCDPSession(page);
    await screen.send('Emulation.setDeviceMetricsOverride', SCREEN);
    const photograph = async (name: string): Promise<void> => {
      await panel.result();
      await page.mouse.move(0, 0);
      // Charts are drawn a frame after the rest.
      await page.waitForTimeout(1500);
      const { data } = await screen.send('Page.captureScreenshot');
      writeFileSync(join(ROOT, 'media', `${name}.png`), data, 'base64');
    };

    await panel.result();
    await panel.setRank(5);
    await panel.field('Rank').blur();
    await photograph('components');
    await panel.view('Heatmaps');
    await photograph('factors');
    await panel.button('Suggest rank').click();
    await panel.figure('Held-out loss').waitFor();
    await photograph('rank');
  } finally {
    await browser.close();
  }
}

void main();
