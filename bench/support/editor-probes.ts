/// <reference lib="dom" />
// The parts of the editor benchmark that run inside the browser.
import type { Frame, Locator } from 'playwright-core';
import { until } from '../../test/driver/until';

declare const stopwatch: { input?: number; picture?: number };

/** Notes, in every frame, the time of the last click or key, and of the last heatmap on screen. */
export function installStopwatch(): void {
  const times: typeof stopwatch = {};
  Object.assign(globalThis, { stopwatch: times });
  // A task queued from an animation frame runs once that frame has been painted.
  const notePicture = (): number => requestAnimationFrame(() => setTimeout(() => (times.picture = Date.now())));
  const listen = (): void => {
    for (const type of ['mouseup', 'keydown']) addEventListener(type, () => (times.input = Date.now()), true);
  };
  listen();
  const { putImageData } = CanvasRenderingContext2D.prototype;
  CanvasRenderingContext2D.prototype.putImageData = function (image: ImageData, x: number, y: number): void {
    putImageData.bind(this)(image, x, y);
    // A webview's document is rewritten as it loads, which drops the listeners.
    if (!times.picture) listen();
    notePicture();
  };
}

/** When the editor had made the panel's empty webview, and asked for the first of our files. */
export function webviewMade(frame: Frame): Promise<number> {
  return frame.evaluate(() => performance.timeOrigin + performance.getEntriesByType('resource')[0].startTime);
}

export function lastInput(frame: Frame): Promise<number> {
  return frame.evaluate(() => stopwatch.input ?? NaN);
}

export function lastPicture(frame: Frame): Promise<number> {
  return until('a picture', () => frame.evaluate(() => stopwatch.picture));
}

/** The times between 120 frames, with a turn of the wheel in each: first in, then out again. */
export function timeFrames(plot: Locator, turn: number): Promise<number[]> {
  return plot.evaluate(async (element, deltaY) => {
    const { left, top, width, height } = element.getBoundingClientRect();
    const place = { clientX: left + width / 2, clientY: top + height / 2, ctrlKey: true };
    const times: number[] = [];
    await new Promise(requestAnimationFrame);
    for (let frame = 0; frame < 120; frame++) {
      const start = performance.now();
      if (deltaY) element.dispatchEvent(new WheelEvent('wheel', { ...place, deltaY: frame < 60 ? -deltaY : deltaY }));
      await new Promise(requestAnimationFrame);
      times.push(performance.now() - start);
    }
    return times;
  }, turn);
}
