// How the result is being looked at.
import { signal } from '@preact/signals';
import type { RankSurvey } from '../../src/contract/analysis';
import type { ScaleKind } from '../../src/figures/colour-scale';
import { persistent } from './persistent';

export const TABS = ['Factors', 'Components', 'Fit', 'Rank', 'Stability', 'Runs', 'Data'] as const;
export type Tab = (typeof TABS)[number];

interface Display {
  colourMap?: string;
  scale: ScaleKind | 'auto';
  perComponent: boolean;
  grouped: boolean;
}

export const tab = persistent<Tab>('tab', 'Factors');
export const optionsOpen = persistent('optionsOpen', false);
export const display = persistent<Display>('display', { scale: 'auto', perComponent: false, grouped: false });

/** The runs whose curves are overlaid, or null for the latest few. */
export const overlaid = persistent<number[] | null>('overlaid', null);

/** `basis` tells the data and options that it was made for. */
export const survey = persistent<(RankSurvey & { basis: string }) | null>('survey', null);

export const surveyRanks = persistent<number[] | null>('surveyRanks', null);

/** About a saved run's input. */
export const warnings = signal<string[]>([]);
