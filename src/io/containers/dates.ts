/** ISO 8601 in UTC, as short as it can be: midnight gives the date alone. Null for what is no date. */
export function dateText(milliseconds: number): string | null {
  const date = new Date(Math.round(milliseconds));
  return Number.isNaN(date.getTime()) ? null : date.toISOString().replace(/(T00:00:00)?\.000Z$|Z$/, '');
}
