// Notes the values that a real editor gives the theme variables that the panel uses, for the panel in a plain browser.
import { cpSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { SAMPLES, vsixPath } from '../../scripts/editor/paths';
import { buildPageFiles } from './page-files';
import { Panel } from './panel';
import { THEMES, themeVariablesIn, type ThemeName } from './themes';
import { Workbench } from './workbench';

async function main(): Promise<void> {
  const names = themeVariablesIn(Object.values(await buildPageFiles()).join('\n'));
  const workbench = await Workbench.launch({ vsixFiles: [vsixPath()] });
  try {
    cpSync(SAMPLES, workbench.folder, { recursive: true });
    await workbench.open();
    const { frame } = await Panel.open(workbench, 'reaction-spectra.csv');
    const values: Record<string, Record<string, string>> = {};
    for (const theme of Object.keys(THEMES) as ThemeName[]) {
      await workbench.setTheme(theme);
      values[theme] = await frame
        .locator('html')
        .evaluate(
          (html, all) => Object.fromEntries(all.map((name) => [name, html.style.getPropertyValue(name)])),
          names,
        );
    }
    writeFileSync(join(__dirname, 'theme-variables.json'), `${JSON.stringify(values, null, 2)}\n`);
  } finally {
    await workbench.close();
  }
}

void main();
