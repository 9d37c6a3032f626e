interface Described {
  /** Short, for a control. */
  label: string;
  description: string;
  /** What happens when an option with no default is left unset, as a placeholder for its control. */
  unset?: string;
}

export interface NumberSpec extends Described {
  type: 'integer' | 'number';
  min: number;
  max?: number;
  default?: number;
}

export interface ChoiceSpec extends Described {
  type: 'choice';
  choices: readonly string[];
  /** What a control shows for a choice, where that is not the choice itself. */
  choiceLabels?: Record<string, string>;
  default?: string;
}

/** A `switch` is off unless given or inherited from a run. A `yes-no` has three states, since unset means "work it out". */
export interface BooleanSpec extends Described {
  type: 'switch' | 'yes-no';
  default?: false;
}

/** A `list` holds texts. `ranks` holds whole numbers, typed as 1..12 or 2,4,8. */
export interface TextSpec extends Described {
  type: 'text' | 'list' | 'ranks';
  /** Stands for the value in the command's help. */
  value: string;
  /** A `text` that may be given several times, and is then an array. Its commas separate nothing. */
  repeats?: true;
  default?: undefined;
}

export type OptionSpec = NumberSpec | ChoiceSpec | BooleanSpec | TextSpec;

/** One spec for each field of `Options`, and no other. */
export type OptionTable<Options> = { readonly [Name in keyof Options]-?: OptionSpec };

/** maxIter is --max-iter. */
export function flagOf(name: string): string {
  return `--${name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
}

/** The flag that turns a switch off: log1p has --no-log1p. */
export function offFlagOf(name: string): string {
  return flagOf(name).replace('--', '--no-');
}
