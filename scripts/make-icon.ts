// Draws media/icon.png: a matrix, with the two thin factors whose product it is.
import { join } from 'node:path';
import { interpolateViridis } from 'd3-scale-chromatic';
import { chromium } from 'playwright-core';
import { findBrowser } from './editor/find-program';
import { ROOT } from './editor/paths';

const W = [[1, 0.1], [0.75, 0.3], [0.3, 0.7], [0.1, 1]]; // prettier-ignore
const H = [[1, 0.7, 0.25, 0.1], [0.1, 0.3, 0.75, 1]]; // prettier-ignore
const COLOURS = ['#5aa9e6', '#f5a04a'];

/** The factors take the first two rows and columns, and a gap sets them off. */
function cell(row: number, column: number, fill: string, opacity = 1): string {
  const [y, x] = [row, column].map((place) => 26 + 33 * place + (place < 2 ? 0 : 9));
  return `<rect x="${x}" y="${y}" width="30" height="30" rx="4" fill="${fill}" opacity="${opacity}"/>`;
}

const cells = [
  ...W.flatMap((weights, i) => weights.map((weight, k) => cell(i + 2, k, COLOURS[k], 0.15 + 0.85 * weight))),
  ...H.flatMap((weights, k) => weights.map((weight, j) => cell(k, j + 2, COLOURS[k], 0.15 + 0.85 * weight))),
  ...W.flatMap(([a, b], i) => H[0].map((top, j) => cell(i + 2, j + 2, interpolateViridis(a * top + b * H[1][j])))),
];

async function main(): Promise<void> {
  const browser = await chromium.launch({ executablePath: findBrowser() });
  const page = await browser.newPage();
  await page.setContent(`<svg width="256" height="256"><rect width="256" height="256" rx="44" fill="#171b29"/>
    <path d="M57 37v40M37 57h40" stroke="#fff" stroke-width="10" stroke-linecap="round"/>${cells.join('')}</svg>`);
  await page.locator('svg').screenshot({ path: join(ROOT, 'media', 'icon.png'), omitBackground: true });
  await browser.close();
}

void main();
