/** The numbers of the built-in date and time formats, the East Asian ones included. */
const BUILT_IN = [
  [14, 22],
  [27, 36],
  [45, 47],
  [50, 58],
];

/** [h]:mm:ss */
const BUILT_IN_DURATION = 46;

const DAY = { seconds: 86_400, milliseconds: 86_400_000 };

/** `elapsed` is a duration in a format that names no unit outside brackets, such as [h], which 0.1 read as a number. */
export type DateStyle = 'date' | 'duration' | 'elapsed';

/** A spreadsheet stores a date or a duration as a count of days. Only its format says that it is one. */
export function dateStyleOf(id: number, code: string | undefined): DateStyle | undefined {
  if (code === undefined) {
    if (id === BUILT_IN_DURATION) return 'duration';
    return BUILT_IN.some(([first, last]) => id >= first && id <= last) ? 'date' : undefined;
  }
  const bare = code.replace(/"[^"]*"|[\\_*].|General|Standard/gi, '');
  const isDuration = /\[(h+|m+|s+)\]/i.test(bare);
  if (/[dmyhs]/i.test(bare.replace(/\[[^\]]*\]/g, ''))) return isDuration ? 'duration' : 'date';
  return isDuration ? 'elapsed' : undefined;
}

/** As ISO 8601 text, to the millisecond or to the second. A time alone is under one day. */
export function formatDate(days: number, countsFrom1904: boolean, toSecond: boolean): string {
  const start = countsFrom1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, days < 60 ? 31 : 30);
  const date = new Date(
    start + (toSecond ? Math.round(days * DAY.seconds) * 1000 : Math.round(days * DAY.milliseconds)),
  );
  if (Number.isNaN(date.getTime())) return '#NUM!';
  const [day, time] = date
    .toISOString()
    .replace(/(\.000)?Z$/, '')
    .split('T');
  if (days >= 0 && days < 1) return time;
  return time === '00:00:00' ? day : `${day} ${time}`;
}

/** Hours, minutes and seconds, where the hours go on past 24. */
export function formatDuration(days: number): string {
  const milliseconds = Math.round(Math.abs(days) * DAY.milliseconds);
  if (!Number.isSafeInteger(milliseconds)) return '#NUM!';
  const rest = new Date(milliseconds % 3_600_000)
    .toISOString()
    .slice(13)
    .replace(/(\.000)?Z$/, '');
  return `${days < 0 ? '-' : ''}${String(Math.floor(milliseconds / 3_600_000)).padStart(2, '0')}${rest}`;
}
