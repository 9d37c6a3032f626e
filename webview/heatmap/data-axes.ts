// A run's rows and columns as heatmaps show them: in order, marked, and searched.
import { computed, signal } from '@preact/signals';
import { AXES, type Axis } from '../../src/core/axis';
import { groupingOf, orderBy } from '../../src/figures/grouping';
import { labelAt, nameAt, factorsOf } from '../../src/figures/factor';
import { groupedBy, grouping } from '../components/subject';
import { persistent } from '../state/persistent';
import { components, selected, shown } from '../state/runs';
import { display } from '../state/view';
import { mapAxes, type Zoom } from './navigation';
import { tracksOf } from './tracks';
import type { Dimension } from './types';
import { place } from './viewport';

/** So many neighbours stay in sight around a position that is jumped to. */
const NEIGHBOURHOOD = 16;

export const query = signal('');
export const zooms: Record<'W' | 'H' | 'fit', Zoom> = {
  W: persistent('zoomW', {}),
  H: persistent('zoomH', {}),
  fit: persistent('zoomFit', {}),
};

const grouped = computed(() => display.value.grouped);

/** The annotation that each axis is sorted by. */
export const sortedBy = computed(() =>
  mapAxes((axis) => {
    const run = shown.value?.run;
    return axis === run?.samples ? grouping.value : run?.annotations[axis].find(({ name }) => name === groupedBy.value);
  }),
);

/** The index at each position, or undefined for file order. */
export const orders = computed(() =>
  mapAxes((axis) => {
    const [run, annotation] = [shown.value?.run, sortedBy.value[axis]];
    if (run && annotation) return orderBy(run, axis, annotation);
    return run && grouped.value ? groupingOf(run, axis).order : undefined;
  }),
);

const found = computed(() =>
  mapAxes((axis) => {
    const sought = query.value.trim().toLowerCase();
    if (!sought || !shown.value) return [];
    const factor = factorsOf(shown.value.run)[axis];
    const order = orders.value[axis];
    const positions: number[] = [];
    for (let position = 0; position < factor.length; position++) {
      const label = labelAt(factor, order?.[position] ?? position).toLowerCase();
      // A mere number is looked up, not searched in.
      if (factor.labels ? label.includes(sought) : label === sought) positions.push(position);
    }
    return positions;
  }),
);

export const matches = computed(() =>
  AXES.flatMap((axis) => found.value[axis].map((position) => ({ axis, position }))),
);

export const dataAxes = computed(() => {
  const run = shown.value?.run;
  return (
    run &&
    mapAxes((axis): Dimension => {
      const factor = factorsOf(run)[axis];
      const order = orders.value[axis];
      const indexAt = (position: number): number => order?.[position] ?? position;
      const [all, only] = [components.value, selected.value];
      const dominant = (order && !sortedBy.value[axis]) || only ? groupingOf(run, axis).dominant : undefined;
      const colour = (position: number): string | undefined => {
        const component = all[dominant?.[indexAt(position)] ?? -1];
        return !only || component === only ? component?.colour : undefined;
      };
      return {
        length: factor.length,
        label: (position) => labelAt(factor, indexAt(position)),
        name: (position) => nameAt(factor, indexAt(position)),
        colour: dominant && colour,
        tracks: tracksOf(run, axis, sortedBy.value[axis], indexAt),
        found: found.value[axis],
      };
    })
  );
});

/** Zooms every heatmap of that axis to the position. */
export function jumpTo(axis: Axis, position: number): void {
  const length = dataAxes.value?.[axis].length ?? 1;
  const range = place(position - NEIGHBOURHOOD / 2, NEIGHBOURHOOD, length);
  for (const zoom of [zooms[axis === 'rows' ? 'W' : 'H'], zooms.fit]) zoom.value = { ...zoom.value, [axis]: range };
}

export function showAll(): void {
  for (const zoom of Object.values(zooms)) zoom.value = {};
}

// A zoom carries over from run to run, but means nothing on a matrix of another shape.
const lastShape = persistent('shape', '');
shown.subscribe((kept) => {
  const shape = kept ? `${kept.run.w.rows} ${kept.run.h.columns}` : lastShape.peek();
  if (shape !== lastShape.peek()) showAll();
  lastShape.value = shape;
});
