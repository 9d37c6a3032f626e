import { pickOptions } from '../../src/contract/options/check';
import {
  FACTORIZE_OPTIONS,
  PROJECT_OPTIONS,
  SURVEY_OPTIONS,
  type FactorizeOptions,
  type ProjectOptions,
} from '../../src/contract/options/jobs';
import { READ_OPTIONS } from '../../src/contract/options/read';
import { defaultsBeside } from '../../src/contract/options/resolve';
import { flagOf, type OptionSpec } from '../../src/contract/options/spec';
import { DELIMITERS } from '../../src/contract/reading';
import type { Run } from '../../src/contract/run';

/** With `onto`, the panel projects instead of factorizing. */
export type PanelOptions = FactorizeOptions & Partial<ProjectOptions>;

export const ALL_OPTIONS: Record<string, OptionSpec> = {
  ...SURVEY_OPTIONS,
  ...PROJECT_OPTIONS,
  ...FACTORIZE_OPTIONS,
  ...READ_OPTIONS,
};

/** The options that would give this run again. */
export function optionsOf({ settings, projection }: Run): PanelOptions {
  if (projection) return pickOptions(PROJECT_OPTIONS, { ...settings, ...projection });
  return Object.fromEntries(departures(settings));
}

/** Those options that differ from the defaults and can change the factors, by name. */
function departures(options: PanelOptions): [string, unknown][] {
  const defaults: Record<string, unknown> = defaultsBeside(options);
  return Object.entries(options)
    .filter(([name, value]) => value !== undefined && value !== defaults[name] && name !== 'threads')
    .sort(([a], [b]) => a.localeCompare(b));
}

export function sameOptions(a: PanelOptions, b: PanelOptions): boolean {
  return JSON.stringify(departures(a)) === JSON.stringify(departures(b));
}

/** Such as "Seed: 5" and "Transpose", for all but the named options. */
export function describeOptions(options: object, ...except: string[]): string[] {
  return departures(options)
    .filter(([name]) => !except.includes(name))
    .map(([name, value]) => {
      const label = ALL_OPTIONS[name]?.label ?? name;
      return value === true ? label : `${label}: ${describeChoice(ALL_OPTIONS[name], value)}`;
    });
}

/** Messages name the command line's flags. Here the same options are controls. */
export function inPanelTerms(message: string): string {
  const labels = new Map(Object.entries(ALL_OPTIONS).map(([name, { label }]) => [flagOf(name), label]));
  return message.replace(/(--[a-z][a-z\d-]*)(=?)/g, (whole, flag: string, equals: string) =>
    labels.has(flag) ? `“${labels.get(flag)}”${equals && ' '}` : whole,
  );
}

const VALUE_WORDS = new Map([
  ['true', 'yes'],
  ['false', 'no'],
  ['.', 'point'],
  ...Object.entries(DELIMITERS).map(([name, character]): [string, string] => [character, name]),
]);

/** An option's value in the reader's words, such as "Counts (KL divergence)" for `kl`. */
export function describeChoice(spec: OptionSpec | undefined, value: unknown): string {
  const labels = (spec?.type === 'choice' && spec.choiceLabels) || {};
  return Object.hasOwn(labels, String(value)) ? labels[String(value)] : describeValue(value);
}

export function describeSolver(solver: string): string {
  return describeChoice(ALL_OPTIONS.solver, solver);
}

export function describeValue(value: unknown): string {
  return VALUE_WORDS.get(String(value)) ?? String(value);
}
