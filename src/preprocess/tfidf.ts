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
    learns: { field: 'inverseDocumentFrequencies', along: terms },
    fit({ matrix }) {
      const holders = axisTotals(matrix, terms, (value) => +(value > 0));
      const weightOf = (count: number): number => Math.log((1 + matrix[documents]) / (1 + count)) + 1;
      return { inverseDocumentFrequencies: Array.from(holders, weightOf) };
    },
    apply({ matrix }, { inverseDocumentFrequencies = [] }) {
      requireAbove(matrix, -Number.MIN_VALUE, 'TF-IDF needs counts of 0 or more');
      const weighted = scaleAlong(matrix, terms, inverseDocumentFrequencies);
      const squares = axisTotals(weighted, documents, (value) => value * value);
      return scaleAlong(
        weighted,
        documents,
        squares.map((sum) => 1 / (Math.sqrt(sum) || 1)),
      );
    },
  };
};
