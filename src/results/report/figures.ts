import { sheetOf } from '../../figures/cards';
import { embeddingOf } from '../../figures/coordinates';
import { galleryKey, galleryOf, galleryTitle } from '../../figures/gallery';
import { cosineHistogram, describeCosines } from '../../figures/samples/cosines';
import { embeddingCards } from '../../figures/samples/embedding';
import { withLegend } from '../../figures/samples/legend';
import { defaultGrouping, leadingAnnotation } from '../../figures/samples/sample-groups';
import { describeUsages, stackedUsages } from '../../figures/samples/stacked-usages';
import { usageByGroup } from '../../figures/samples/usage-by-group';
import type { Picture } from '../../figures/shapes';
import type { Subject } from '../../figures/subject';

const WIDTH = 900;
/** The room that the gallery is given for each component, and at least. */
const HEIGHT_PER_COMPONENT = 130;
const LEAST_HEIGHT = 600;

interface ReportFigure {
  title: string;
  key: string;
  picture: Picture;
}

/** The figures of the panel's Factors and Samples views. */
export function figuresOf(subject: Subject, groupedBy?: string): ReportFigure[] {
  const { run, components } = subject;
  const annotation =
    groupedBy === undefined
      ? defaultGrouping(run)
      : run.annotations[run.samples].find(({ name }) => name === groupedBy);
  const [compared, embedding] = [annotation ?? leadingAnnotation(run), embeddingOf(run)];
  const room = { width: WIDTH, height: Math.max(LEAST_HEIGHT, HEIGHT_PER_COMPONENT * components.length) };
  const figures = [
    { title: galleryTitle(subject), key: galleryKey(subject), picture: sheetOf(galleryOf(subject, room), components) },
    {
      title: 'Usages',
      key: describeUsages(run, annotation),
      picture: withLegend(stackedUsages(subject, { annotation, width: WIDTH, height: 180 }), components),
    },
    compared && {
      title: `Usage by ${compared.name}`,
      key: "area: the group's mean",
      picture: usageByGroup(subject, compared, WIDTH),
    },
    embedding && {
      title: embedding.name,
      key: 'coloured by usage',
      picture: sheetOf(embeddingCards(subject, embedding, WIDTH), components),
    },
    run.cosines && {
      title: 'Cosine to the fit',
      key: describeCosines(run.cosines),
      picture: cosineHistogram(run.cosines, WIDTH),
    },
  ];
  return figures.filter((figure) => figure !== undefined);
}
