// Reads back what a figure's canvas holds.
import assert from 'node:assert/strict';
import type { Locator } from 'playwright-core';
import { until } from './until';

type Recording = HTMLCanvasElement & { drawnText?: string[] };

/** Runs in every page, and notes on each canvas the text drawn since it was last cleared. */
export function recordCanvasText() {
  const { fillText, clearRect } = CanvasRenderingContext2D.prototype;
  CanvasRenderingContext2D.prototype.fillText = function (text, ...place) {
    ((this.canvas as Recording).drawnText ??= []).push(String(text));
    fillText.call(this, text, ...place);
  };
  CanvasRenderingContext2D.prototype.clearRect = function (...box) {
    (this.canvas as Recording).drawnText = [];
    clearRect.call(this, ...box);
  };
}

/** Those of its SVG pictures, or else of its canvas. */
export function textsOf(figure: Locator): Promise<string[]> {
  return figure.evaluate((element) => {
    const texts = [...element.querySelectorAll('.picture text')].map((text) => text.firstChild?.nodeValue ?? '');
    return texts.length > 0 ? texts : (element.querySelector<Recording>('canvas')?.drawnText ?? []);
  });
}

/** Waits until the figure's canvas shows all of these, and returns all that it shows. */
export function showsTexts(figure: Locator, ...wanted: string[]): Promise<string[]> {
  return until(`a figure to show ${wanted.join(', ')}`, async () => {
    const texts = await textsOf(figure);
    return wanted.every((text) => texts.includes(text)) && texts;
  });
}

/** A heatmap's plot sampled on an even grid, as red, green, blue and alpha. */
export function coloursOf(figure: Locator, rows: number, columns: number): Promise<number[][][]> {
  return figure.evaluate(
    (element, [down, across]) => {
      const canvas = element.querySelector('canvas')!;
      const frame = canvas.getBoundingClientRect();
      const plot = (element.querySelector('.plot') ?? canvas).getBoundingClientRect();
      const { data } = canvas.getContext('2d')!.getImageData(0, 0, canvas.width, canvas.height);
      return Array.from({ length: down }, (_, row) =>
        Array.from({ length: across }, (_, column) => {
          const x = Math.floor(plot.left - frame.left + ((column + 0.5) * plot.width) / across);
          const y = Math.floor(plot.top - frame.top + ((row + 0.5) * plot.height) / down);
          return [...data.subarray(4 * (y * canvas.width + x), 4 * (y * canvas.width + x + 1))];
        }),
      );
    },
    [rows, columns],
  );
}

/** The same grid as places on the viridis colour bar, from 0 to 1. */
export async function levelsOf(figure: Locator, rows: number, columns: number): Promise<number[][]> {
  const { interpolateViridis } = await import('d3-scale-chromatic');
  const bar = Array.from({ length: 256 }, (_, step) => interpolateViridis(step / 255));
  const hex = (colour: number[]) => `#${Buffer.from(colour.slice(0, 3)).toString('hex')}`;
  const colours = await coloursOf(figure, rows, columns);
  return colours.map((row) => row.map((colour) => (bar.includes(hex(colour)) ? bar.indexOf(hex(colour)) / 255 : NaN)));
}

/** Waits until a heatmap's cells have these places on the colour bar. */
export function showsLevels(figure: Locator, expected: number[][], slack = 0.02): Promise<void> {
  return eventually(async () => {
    const levels = await levelsOf(figure, expected.length, expected[0].length);
    expected.forEach((row, i) =>
      row.forEach((level, j) =>
        assert.ok(Math.abs(levels[i][j] - level) <= slack, `cell ${i}, ${j} is ${levels[i][j]}, not ${level}`),
      ),
    );
  });
}

/** Where a figure's canvas has a CSS colour: the count of pixels, and their centre. */
export function pixelsOf(figure: Locator, colour: string): Promise<{ count: number; x: number; y: number }> {
  return figure
    .locator('canvas')
    .first()
    .evaluate((canvas: HTMLCanvasElement, wanted) => {
      const probe = new OffscreenCanvas(1, 1).getContext('2d')!;
      probe.fillStyle = wanted.startsWith('--') ? getComputedStyle(canvas).getPropertyValue(wanted) : wanted;
      probe.fillRect(0, 0, 1, 1);
      const target = probe.getImageData(0, 0, 1, 1).data;
      const { data } = canvas.getContext('2d')!.getImageData(0, 0, canvas.width, canvas.height);
      let [count, x, y] = [0, 0, 0];
      for (let at = 0; at < data.length; at += 4) {
        if (data[at + 3] < 128 || [0, 1, 2].some((channel) => Math.abs(data[at + channel] - target[channel]) > 3))
          continue;
        count++;
        x += (at / 4) % canvas.width;
        y += Math.floor(at / 4 / canvas.width);
      }
      return { count, x: x / count, y: y / count };
    }, colour);
}

/** Points at a cell of a heatmap that shows `rows` × `columns`, and returns the tooltip's lines. */
export async function hoverCell(
  figure: Locator,
  [row, column]: number[],
  [rows, columns]: number[],
): Promise<string[]> {
  const plot = figure.locator('.plot');
  const { width, height } = (await plot.boundingBox())!;
  await plot.hover({ position: { x: ((column + 0.5) * width) / columns, y: ((row + 0.5) * height) / rows } });
  return (await figure.getByRole('tooltip').innerText()).split('\n');
}

/** Repeats assertions until they hold. If they never do, the last failure is the test's. */
export async function eventually(check: () => Promise<unknown> | unknown): Promise<void> {
  let failure: unknown;
  const holds = async () => {
    try {
      await check();
      return true;
    } catch (error) {
      failure = error;
    }
  };
  await until('assertions to hold', holds).catch(() => Promise.reject(failure));
}
