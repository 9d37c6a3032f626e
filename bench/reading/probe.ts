// Reads one file in a fresh process and prints a Measurement. With "cancel", it gives up half way.
import { Cancelled } from '../../src/core/errors';
import { summarize } from '../../src/core/summary';
import { readMatrix } from '../../src/io/read';

export interface Measurement {
  seconds: number;
  sum: number;
  peakBytes: number;
  matrixBytes: number;
  /** The longest wait between two reports of progress, which is also the longest that a cancel goes unseen. */
  longestSilence: number;
}

async function measure(path: string): Promise<Measurement> {
  const start = performance.now();
  let last = start;
  let longest = 0;
  const onProgress = (): void => {
    longest = Math.max(longest, performance.now() - last);
    last = performance.now();
  };
  const { matrix } = await readMatrix({ path }, {}, { onProgress });
  const seconds = (performance.now() - start) / 1000;
  const peakBytes = process.resourceUsage().maxRSS * 1024;
  return {
    seconds,
    sum: summarize(matrix).sum,
    peakBytes,
    matrixBytes: matrix.values.byteLength,
    longestSilence: longest / 1000,
  };
}

async function secondsToCancel(path: string): Promise<{ seconds: number }> {
  let asked = 0;
  const onProgress = (fraction: number): void => void (asked ||= fraction > 0.5 ? performance.now() : 0);
  const outcome = await readMatrix({ path }, {}, { onProgress, cancelled: () => asked > 0 }).catch((error) => error);
  if (!(outcome instanceof Cancelled)) throw new Error('Reading was not cancelled.');
  return { seconds: (performance.now() - asked) / 1000 };
}

const [path, mode] = process.argv.slice(2);
void (mode === 'cancel' ? secondsToCancel(path) : measure(path)).then((result) => console.log(JSON.stringify(result)));
