import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { barChart } from '../drawing/bar-chart';
import { ChartCanvas } from '../drawing/chart';
import { labelAt, nameAt, profileOf, topIndices, type Factor } from '../../src/figures/factor';
import type { Component } from '../state/runs';
import { curveChart } from './curve';
import type { Drawing } from '../../src/figures/drawing-style';
import { ProfileImage } from './image';

/** With more categories than this, only the largest get a bar. */
const MOST_BARS = 120;
const LARGEST_BARS = 30;
const BARS_ON_A_CARD = 10;

/** What is left out of a profile that is drawn at full size, if anything. */
export function omission(factor: Factor, { style }: Drawing): string {
  return style === 'bars' && factor.length > MOST_BARS ? `the largest ${LARGEST_BARS}` : '';
}

interface Props {
  factor: Factor;
  component: Component;
  drawing: Drawing;
  /** For a card in the gallery. */
  compact?: boolean;
}

/** One component's weights along one axis of the data. */
export function Profile({ factor, component: { index, colour, name }, drawing, compact = false }: Props): JSX.Element {
  const values = useMemo(() => profileOf(factor, index), [factor, index]);
  const { style } = drawing;
  const setup = useMemo(() => {
    if (style === 'image') return undefined;
    if (style === 'curve') return curveChart(factor, values, colour, compact);
    const horizontal = compact && !!factor.labels;
    const all = !horizontal && factor.length <= MOST_BARS;
    const indices = all ? [...values.keys()] : topIndices(values, horizontal ? BARS_ON_A_CARD : LARGEST_BARS);
    const labels = indices.map((at) => labelAt(factor, at));
    return barChart({ labels, values: indices.map((at) => values[at]), colour, horizontal, compact });
  }, [values, style, colour, compact]);

  const [peak] = topIndices(values, 1);
  const description = `${name} over the ${factor.axis}, as ${style}. ${peak === undefined ? 'All zero' : `Largest at ${nameAt(factor, peak)}`}.`;
  return setup ? <ChartCanvas {...{ setup, description }} /> : <ProfileImage {...{ values, drawing, description }} />;
}
