import { parseNumber, type Decimal } from './cells';

type Writer = (value: number) => string;

/**
 * Writes numbers in the style of the examples, such as 0.500 or 8.77E+01. Making a string for every cell of a column
 * that might turn out to be labels would slow the reading of all files.
 */
export function numberWriter(cells: string[], decimal: Decimal): Writer {
  const examples = cells.filter((cell) => Number.isFinite(parseNumber(cell, decimal)));
  const [, whole = '', fraction = '', e, power = ''] =
    /^-?(\d*)[.,]?(\d*)(?:(e)[+-]?(\d+))?/i.exec(examples[0] ?? '') ?? [];
  const places = Math.min(fraction.length, 20);
  const styles: Writer[] = [
    String,
    (value) => value.toFixed(places),
    (value) => (Number.isInteger(value) ? value.toFixed(1) : String(value)),
    (value) => String(value).padStart(whole.length, '0'),
    (value) =>
      value
        .toExponential(places)
        .replace(/e(.)(\d+)/, (_, sign, digits) => e + sign + digits.padStart(power.length, '0')),
  ];
  const marked = styles.map((style): Writer => (decimal === '.' ? style : (value) => style(value).replace('.', ',')));
  const write =
    marked.find((style) => examples.every((cell) => style(parseNumber(cell, decimal)) === cell)) ?? marked[0];
  // A later value may have more digits than the examples.
  const isExact = (text: string, value: number): boolean =>
    write === marked[0] || Number(text.replace(',', '.')) === value;
  return (value) => {
    if (Number.isNaN(value)) return '';
    const text = write(value);
    return isExact(text, value) ? text : marked[0](value);
  };
}
