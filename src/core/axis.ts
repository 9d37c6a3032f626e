export const AXES = ['rows', 'columns'] as const;

export type Axis = (typeof AXES)[number];

export type ByAxis<Value> = Record<Axis, Value>;

export function otherAxis(axis: Axis): Axis {
  return axis === 'rows' ? 'columns' : 'rows';
}

export const AXIS_NOUN: ByAxis<string> = { rows: 'row', columns: 'column' };
