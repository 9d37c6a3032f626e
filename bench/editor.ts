// Times the panel in a real editor that is warm. `npm run bench:editor -- [DATA_FOLDER]`
// With the folder it opens the Golub table, and otherwise a generated one of the same shape.
import { copyFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Panel } from '../test/driver/panel';
import { vsixPath } from '../scripts/editor/paths';
import { Workbench } from '../test/driver/workbench';
import { denseMatrix } from '../src/core/matrix';
import { npyChunks } from '../src/io/write-npy';
import { installStopwatch, lastInput, lastPicture, timeFrames, webviewMade } from './support/editor-probes';
import { publicFile } from './support/inputs';
import { middle } from './support/nmf';
import { printTable } from './support/table';

const GOLUB = publicFile('golub/ALL_AML_data.txt');
const TABLE = 'table.txt';
const OPENINGS = 7;
const RANKS = [2, 3, 5, 6, 7, 8, 9];
const TALL = { rows: 100_000, columns: 60, rank: 50 };

function row(what: string, times: number[], peer?: number[]): (string | number)[] {
  const median = middle(times, Number);
  return [what, median, Math.max(...times), peer ? median / middle(peer, Number) : ''];
}

function writeInputs(folder: string): void {
  const cell = (i: number, j: number): number => 20 + ((i * 7919 + j * j * 104_729 + i * j) % 997);
  const line = (_: unknown, i: number): string => Array.from({ length: 38 }, (_, j) => cell(i, j)).join('\t');
  if (GOLUB) copyFileSync(GOLUB, join(folder, TABLE));
  else writeFileSync(join(folder, TABLE), Array.from({ length: 5000 }, line).join('\n'));
  const values = new Float32Array(TALL.rows * TALL.columns).map((_, at) =>
    cell(Math.floor(at / TALL.columns), at % TALL.columns),
  );
  writeFileSync(join(folder, 'tall.npy'), Buffer.concat([...npyChunks(denseMatrix(TALL.rows, TALL.columns, values))]));
}

/** From the release of the mouse on the menu entry. The first go only warms the editor up. */
async function timeOpenings(workbench: Workbench): Promise<{ made: number[]; drawn: number[] }> {
  const [made, drawn]: number[][] = [[], []];
  for (let go = 0; go <= OPENINGS; go++) {
    await workbench.pickFromContextMenu(workbench.explorerItem(TABLE), 'Factorize matrix');
    // Looking for the panel would compete with it for the cores.
    await workbench.page.waitForTimeout(2000);
    const frame = await workbench.panel();
    const click = await lastInput(workbench.page.mainFrame());
    drawn.push((await lastPicture(frame)) - click);
    made.push(Math.round((await webviewMade(frame)) - click));
    await workbench.closeEditors();
  }
  return { made: made.slice(1), drawn: drawn.slice(1) };
}

async function timeRankChanges(workbench: Workbench): Promise<number[]> {
  const panel = await Panel.open(workbench, TABLE);
  await panel.result();
  const times: number[] = [];
  for (const rank of RANKS) {
    await panel.type('Rank', rank);
    times.push(await timeToResult(workbench, panel, rank));
  }
  await workbench.closeEditors();
  return times;
}

async function timeStops(workbench: Workbench): Promise<number[]> {
  const panel = await Panel.open(workbench, TABLE);
  await panel.button('Options').click();
  await panel.type('Most iterations', '1e9');
  await panel.type('Tolerance', 0);
  await panel.button('Options').click();
  const times: number[] = [];
  for (const rank of RANKS.slice(-3)) {
    await panel.type('Rank', rank);
    await workbench.page.waitForTimeout(700);
    await panel.button('Stop').click();
    times.push(await timeToResult(workbench, panel, rank));
  }
  await workbench.closeEditors();
  return times;
}

async function timeToResult(workbench: Workbench, panel: Panel, rank: number): Promise<number> {
  await workbench.page.waitForTimeout(500);
  await panel.result(rank);
  return (await lastPicture(panel.frame)) - (await lastInput(panel.frame));
}

async function timeZoom(workbench: Workbench): Promise<{ idle: number[]; zooming: number[] }> {
  const panel = await Panel.open(workbench, 'tall.npy');
  await panel.button('Options').click();
  await panel.type('Most iterations', 3);
  await panel.button('Options').click();
  await panel.setRank(TALL.rank);
  await panel.view('Heatmaps');
  const plot = panel.figure('W').locator('.plot');
  await workbench.page.waitForTimeout(1000);
  return { idle: await timeFrames(plot, 0), zooming: await timeFrames(plot, 40) };
}

async function main(): Promise<void> {
  const workbench = await Workbench.launch({ vsixFiles: [vsixPath()], args: ['--disable-workspace-trust'] });
  try {
    writeInputs(workbench.folder);
    await workbench.page.context().addInitScript(installStopwatch);
    await workbench.open();
    const { made, drawn } = await timeOpenings(workbench);
    const changes = await timeRankChanges(workbench);
    const stops = await timeStops(workbench);
    const { idle, zooming } = await timeZoom(workbench);
    const title = `code-server ${workbench.server.version}, ${GOLUB ? 'Golub' : 'a generated table'}, no GPU`;
    printTable(
      title,
      ['', 'median ms', 'slowest ms', '× the line above'],
      [
        row("right-click to an empty webview (the editor's own work)", made),
        row('right-click to the first heatmap', drawn, made),
        row('change of rank to its heatmap', changes),
        row('Stop to the heatmap of the best factors so far', stops),
        row('a frame at rest', idle),
        row(`a frame while zooming a ${TALL.rows} × ${TALL.rank} factor`, zooming, idle),
      ],
    );
  } finally {
    await workbench.close();
  }
}

void main();
