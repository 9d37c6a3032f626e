/** Labels that are places on a line. Dates are in milliseconds since 1970. */
export interface NumericAxis {
  kind: 'number' | 'date';
  positions: number[];
  /** Such as "nm" in "400 nm". */
  unit: string;
}

const NUMBER_AND_UNIT = /^([+-]?(?:\d+[.,]?\d*|\.\d+)(?:e[+-]?\d+)?)\s*(\D*)$/i;
const DATE_AND_TIME = /^(\d{1,4})[-/.](\d\d?)(?:[-/.](\d{1,4}))?(?:[T ]+(\d\d?)[:.](\d\d)(?:[:.](\d\d))?.*)?$/;

/** Null unless every label is a number, or every label a date, and they run one way. */
export function numericAxisOf(labels: string[]): NumericAxis | null {
  if (labels.length < 3) return null;
  const numbers = matchAll(labels, NUMBER_AND_UNIT);
  if (numbers?.every((match) => match[2] === numbers[0][2])) {
    const positions = numbers.map((match) => Number(match[1].replace(',', '.')));
    return runsOneWay(positions) ? { kind: 'number', positions, unit: numbers[0][2] } : null;
  }
  const dates = matchAll(labels, DATE_AND_TIME);
  // 01/02/2020 is read both ways: the right way gives real dates, in order, at the more even pace.
  const [positions] = [true, false]
    .map((dayFirst) => dates?.map((match) => timeOf(match, dayFirst)) ?? [])
    .filter(runsOneWay)
    .sort((a, b) => unevenness(a) - unevenness(b));
  return positions ? { kind: 'date', positions, unit: '' } : null;
}

function matchAll(labels: string[], pattern: RegExp): RegExpExecArray[] | null {
  const matches: RegExpExecArray[] = [];
  for (const label of labels) {
    const match = pattern.exec(label.trim());
    if (!match) return null;
    matches.push(match);
  }
  return matches;
}

function timeOf([, a, b, c, hour = '0', minute = '0', second = '0']: RegExpExecArray, dayFirst: boolean): number {
  const [year, month, day] = (a.length === 4 ? [a, b, c ?? '1'] : dayFirst ? [c, b, a] : [c, a, b]).map(Number);
  if (!(month >= 1 && month <= 12 && day >= 1 && day <= 31)) return NaN;
  const fullYear = year >= 100 ? year : year + (year < 70 ? 2000 : 1900);
  return Date.UTC(fullYear, month - 1, day, Number(hour), Number(minute), Number(second));
}

function runsOneWay(positions: number[]): boolean {
  const direction = Math.sign(positions[positions.length - 1] - positions[0]);
  return !!direction && positions.every((position, i) => i === 0 || direction * (position - positions[i - 1]) >= 0);
}

/** The longest step, as a share of the whole. */
function unevenness(positions: number[]): number {
  const longest = positions.reduce(
    (most, position, i) => Math.max(most, Math.abs(position - positions[i && i - 1])),
    0,
  );
  return longest / Math.abs(positions[positions.length - 1] - positions[0]);
}
