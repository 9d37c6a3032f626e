/** Something known of each row, or each column, that is not fitted: a class, a date, a length. Null is unknown. */
export type Annotation = CategoryAnnotation | NumberAnnotation;

export interface CategoryAnnotation {
  kind: 'category';
  name: string;
  values: (string | null)[];
}

export interface NumberAnnotation {
  kind: 'number';
  name: string;
  values: (number | null)[];
  /** The annotations that share this name are, in order, the x and y of a place or of an embedding such as X_umap. */
  coordinateOf?: string;
}

/** The annotation at the given positions. A position of −1 gives null. */
export function annotationAt(annotation: Annotation, positions: number[]): Annotation {
  return { ...annotation, values: positions.map((position) => annotation.values[position] ?? null) } as Annotation;
}
