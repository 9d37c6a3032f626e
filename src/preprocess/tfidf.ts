import { otherAxis } from '../core/axis';
import { axisTotals } from '../core/axis-totals';
import { scaleAlong } from '../core/map-cells';
import { requireAbove } from './negatives';
import type { TransformFactory } from './transform';

/** As in scikit-learn: counts times log((1 + documents)/(1 + documents with the term)) + 1, then unit length. */
export const tfidf: TransformFactory = ({ tfidf: documents }) => {
  if (documents === 'none') return undefined;
  const terms = otherAxis(documents);
  return {
    learns: {
      field: 'inverseDocumentFrequencies',
      from: terms,
      perPosition: true,
      fit: ({ positives, length }) => Array.from(positives, (holders) => Math.log((1 + length) / (1 + holders)) + 1),
    },
    apply({ matrix }, { inverseDocumentFrequencies = [] }) {
      requireAbove(matrix, -Number.MIN_VALUE, 'TF-IDF needs counts of 0 or more');
      const weighted = scaleAlong(matrix, terms, inverseDocumentFrequencies);
      const squares = axisTotals(weighted, documents, 'squares');
      return scaleAlong(
        weighted,
        documents,
        squares.map((sum) => 1 / (Math.sqrt(sum) || 1)),
      );
    },
  };
};
