import { annotationAt, type Annotation } from '../core/annotation';
import { AXES, type Axis, type ByAxis } from '../core/axis';
import { InputError } from '../core/errors';
import { pairLabels } from '../core/match-labels';
import type { Observations } from '../core/observations';
import { count, list, quote } from '../core/wording';
import { readAnnotationTable } from '../io/read-annotations';
import type { JobContext } from './job-context';
import { readSecond } from './second-input';

interface Joined {
  annotations: ByAxis<Annotation[]>;
  notes: string[];
}

interface Join {
  axis: Axis;
  key?: Annotation;
  partners: number[];
  matched: number;
}

/** The data's own annotations, and those of a table whose key column names its samples or its features. */
export async function joinAnnotations(
  data: Observations,
  samples: Axis,
  path: string,
  job: JobContext,
): Promise<Joined> {
  const { title, columns, notes } = await readSecond(path, '--annotations', () =>
    readAnnotationTable({ path }, job.fileMonitor('reading')),
  );
  const length = columns[0]?.values.length ?? 0;
  const { axis, key, partners, matched } = byLabel(data, columns) ?? byPosition(data, samples, title, length);
  const added = columns.filter((column) => column !== key).map((column) => annotationAt(column, partners));
  if (added.length === 0)
    throw new InputError(`${title} has labels, but no column beside them. Add a column of groups or numbers.`);

  const own = data.annotations ?? { rows: [], columns: [] };
  const kept = own[axis].filter(({ name }) => !added.some((column) => column.name === name));
  const unmatched = data.labels[axis]?.filter((_, position) => partners[position] < 0) ?? [];
  const joining = key
    ? [
        `${matched} of the data's ${partners.length} ${axis} were matched by ${quote(key.name)}.`,
        ...(unmatched.length > 0
          ? [`It lacks ${count(unmatched.length, 'label')}: ${list(unmatched.map(quote))}.`]
          : []),
        ...(length > matched
          ? [`${count(length - matched, 'of its rows matches', 'of its rows match')} nothing in the data.`]
          : []),
      ]
    : [`Its rows were paired with the data's ${axis} by position, since the data has no labels there.`];
  return { annotations: { ...own, [axis]: [...added, ...kept] }, notes: [...notes, `${title}: ${joining.join(' ')}`] };
}

/** The column and the axis that have most labels in common. */
function byLabel({ labels }: Observations, columns: Annotation[]): Join | undefined {
  const joins = columns.flatMap((key) =>
    AXES.flatMap((axis): Join[] => {
      const pairing = pairLabels(
        labels[axis],
        key.values.map((value) => String(value ?? '')),
        { countsAreLabels: true },
      );
      return pairing?.matched ? [{ axis, key, ...pairing }] : [];
    }),
  );
  return joins.toSorted((a, b) => b.matched - a.matched)[0];
}

function byPosition({ matrix, labels }: Observations, samples: Axis, title: string, length: number): Join {
  const axis = [samples, ...AXES].find((each) => !labels[each] && matrix[each] === length);
  if (axis) return { axis, partners: Array.from({ length }, (_, position) => position), matched: length };
  const wanted = labels[samples]
    ? `the data's labels, such as ${quote(labels[samples][0])}`
    : `one row for each of the data's ${matrix[samples]} ${samples}`;
  throw new InputError(`${title}: none of its ${count(length, 'row')} can be matched to the data. It needs ${wanted}.`);
}
