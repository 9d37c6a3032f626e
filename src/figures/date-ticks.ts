const MINUTE = 60_000;
const HOUR = 60 * MINUTE;
const DAY = 24 * HOUR;
const MONTH = 30.44 * DAY;

/** Each spacing, and the part of an ISO date that tells its ticks apart. */
const SPACINGS: [number, number, number][] = [
  ...[1 / 60, 1 / 6, 1, 5, 15].map((minutes): [number, number, number] => [minutes * MINUTE, 11, 19]),
  ...[1, 3, 12].map((hours): [number, number, number] => [hours * HOUR, 5, 16]),
  ...[1, 2, 7, 14].map((days): [number, number, number] => [days * DAY, 0, 10]),
  ...[1, 3, 6].map((months): [number, number, number] => [months * MONTH, 0, 7]),
  ...[1, 2, 5, 10, 25, 100, 1000].map((years): [number, number, number] => [12 * years * MONTH, 0, 4]),
];

/** About `most` round times from `min` to `max`, each with its text. */
export function dateTicks(min: number, max: number, most: number): Map<number, string> {
  const [spacing, from, to] = SPACINGS.find(([step]) => (max - min) / step <= most) ?? SPACINGS[SPACINGS.length - 1];
  // Months differ in length, so they are counted on the calendar.
  const timeOf = (count: number): number =>
    spacing < MONTH ? count * spacing : Date.UTC(2000, count * Math.round(spacing / MONTH));
  const ticks = new Map<number, string>();
  for (let count = Math.floor((min - timeOf(0)) / spacing) - 1; timeOf(count) <= max; count++) {
    const time = timeOf(count);
    if (time >= min) ticks.set(time, new Date(time).toISOString().slice(from, to).replace('T', ' '));
  }
  return ticks;
}
