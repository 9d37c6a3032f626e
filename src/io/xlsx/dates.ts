/** The numbers of the built-in date and time formats, the East Asian ones included. */
const BUILT_IN = [
  [14, 22],
  [27, 36],
  [45, 47],
  [50, 58],
];

const SECONDS_IN_A_DAY = 86_400;

/** A spreadsheet stores a date as a count of days. Only its format says that it is one. */
export function isDateFormat(id: number, code: string | undefined): boolean {
  if (code === undefined) return BUILT_IN.some(([first, last]) => id >= first && id <= last);
  return /[dmyhs]/i.test(code.replace(/"[^"]*"|[\\_*].|\[[^\]]*\]|General|Standard/gi, ''));
}

/** As ISO 8601 text. A time alone is under one day. */
export function formatDate(days: number, countsFrom1904: boolean): string {
  const start = countsFrom1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, days < 60 ? 31 : 30);
  const date = new Date(start + Math.round(days * SECONDS_IN_A_DAY) * 1000);
  if (Number.isNaN(date.getTime())) return '#NUM!';
  const [day, time] = date.toISOString().split(/[T.]/);
  if (days >= 0 && days < 1) return time;
  return time === '00:00:00' ? day : `${day} ${time}`;
}
