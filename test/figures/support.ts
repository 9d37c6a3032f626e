import type { TestContext } from 'node:test';
import { SaxesParser } from 'saxes';
import type { FactorizeOptions } from '../../src/contract/options/jobs';
import type { Run } from '../../src/contract/run';
import type { Shape } from '../../src/figures/shapes';
import { componentsIn } from '../../src/figures/subject';
import { sessionOn } from '../support/sessions';

export async function fitted(t: TestContext, content: string, options: FactorizeOptions) {
  const { session } = await sessionOn(t, content);
  return session.factorize(options);
}

export const subjectOf = (run: Run) => ({ run, components: componentsIn(run) });

const flattened = (shapes: Shape[]): Shape[] =>
  shapes.flatMap((shape) => (shape.kind === 'group' ? flattened(shape.shapes) : shape));

export const shapesOf = <Kind extends Shape['kind']>(shapes: Shape[], kind: Kind) =>
  flattened(shapes).filter((shape): shape is Shape & { kind: Kind } => shape.kind === kind);

export const tipsOf = (shapes: Shape[]) => shapesOf(shapes, 'path').flatMap(({ tip }) => tip ?? []);

/** Of a rectangle's outline. */
export function boxOf(outline: string) {
  const [left, top, width, height] = outline.match(/-?[\d.]+/g)!.map(Number);
  return { left, top, width, height };
}

/** Throws unless it is well-formed XML. */
export function parseSvg(svg: string) {
  const found = { elements: new Set<string>(), texts: [] as string[] };
  const parser = new SaxesParser();
  parser.on('opentag', ({ name }) => found.elements.add(name));
  parser.on('text', (text) => found.texts.push(text));
  parser.write(svg).close();
  return found;
}
