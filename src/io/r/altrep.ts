import { LIMITS } from '../../core/matrix';
import { damaged } from '../containers/stored-array';
import { isNumbers, itemsOf, NA_INTEGER, shortNumbersOf, type RObject, type RValue } from './objects';

/**
 * The vector that one of R's compact forms stands for: a sequence such as 1:n, a wrapped vector, or numbers that are
 * still to be turned into text. The forms of other packages would need their code. `spendStrings` may refuse.
 */
export function expandAltrep(info: RObject, state: RObject, spendStrings: (count: number) => void): RValue {
  const [form] = itemsOf(info);
  const [inner] = itemsOf(state);
  const name = form?.kind === 'symbol' ? form.name : '';
  if (name === 'compact_intseq' || name === 'compact_realseq') {
    const [length, from, step] = shortNumbersOf(state) ?? [];
    if (!Number.isInteger(length) || length < 0 || step === undefined)
      throw damaged('R file', 'a sequence has no length');
    return { kind: name === 'compact_intseq' ? 'integer' : 'double', length, store: { from, step } };
  }
  if (name.startsWith('wrap_') && inner) return inner;
  if (name === 'deferred_string' && isNumbers(inner)) {
    spendStrings(inner.length);
    const values = shortNumbersOf(inner, LIMITS.side)?.map((value) =>
      Number.isNaN(value) || value === NA_INTEGER ? null : String(Number(value.toPrecision(15))),
    );
    if (values) return { kind: 'strings', values };
  }
  return { kind: 'other' };
}
