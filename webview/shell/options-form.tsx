import type { JSX } from 'preact';
import { FIT_OPTIONS } from '../../src/contract/options/fit';
import { PROJECT_OPTIONS } from '../../src/contract/options/jobs';
import { PREPARE_OPTIONS } from '../../src/contract/options/prepare';
import { defaultsBeside } from '../../src/contract/options/resolve';
import type { OptionSpec } from '../../src/contract/options/spec';
import { OptionField } from '../controls/field';
import { Button } from '../controls/toolkit';
import { ALL_OPTIONS, type PanelOptions } from '../model/options';
import { changeOptions, projectOntoFile, replaceOptions } from '../state/actions';
import { data, fitOptions } from '../state/inputs';

type Name = keyof PanelOptions;

const MODEL: Name[] = ['loss', 'alphaW', 'alphaH', 'l1Ratio', 'restarts', 'clusterAxis', 'shared', 'match'];
const PREPARING = [...Object.keys(PREPARE_OPTIONS), 'absentIsMissing'] as Name[];
/** All the rest, so that a new option turns up here by itself. */
const SOLVING = (Object.keys(FIT_OPTIONS) as Name[]).filter((name) => ![...MODEL, ...PREPARING, 'rank'].includes(name));
const GROUPS = { Model: MODEL, 'Preparing the data': PREPARING, Solving: SOLVING };

export function OptionsForm(): JSX.Element {
  const options = fitOptions.value;
  const applies = (name: Name): boolean =>
    name in (options.onto ? PROJECT_OPTIONS : FIT_OPTIONS) &&
    (name !== 'absentIsMissing' || !!data.value?.sparse || !!options.absentIsMissing);
  const isSwitch = (name: Name): number => Number(ALL_OPTIONS[name].type === 'switch');

  return (
    <section class="options" aria-label="Options">
      {Object.entries(GROUPS).map(([title, names]) => (
        <div role="group" aria-label={title}>
          <h2>{title}</h2>
          <div class="fields">
            {names
              .filter(applies)
              .sort((a, b) => isSwitch(a) - isSwitch(b))
              .map((name) => (
                <OptionField
                  key={name}
                  name={name}
                  spec={specOf(name, options)}
                  value={options[name]}
                  // Unset, a projection would take the option from its run, not from the default on show.
                  onChange={(value) =>
                    changeOptions({ [name]: value ?? (options.onto ? plainValue(name) : undefined) })
                  }
                />
              ))}
          </div>
        </div>
      ))}
      <div class="bar">
        <Button title="Fit this data to a saved run, or to a file of known profiles" onClick={projectOntoFile}>
          Project onto a run or profiles…
        </Button>
        <Button onClick={() => replaceOptions({ rank: options.rank, onto: options.onto })}>Reset options</Button>
      </div>
    </section>
  );
}

/** Beside a limit in seconds, an empty "Most iterations" means no limit, and its usual default is a value to type. */
function specOf(name: Name, options: PanelOptions): OptionSpec {
  const spec = ALL_OPTIONS[name];
  const lifted = name === 'maxIter' && !options.onto && defaultsBeside(options).maxIter !== spec.default;
  return lifted ? { ...spec, default: undefined, unset: 'no limit' } : spec;
}

function plainValue(name: Name): unknown {
  return ALL_OPTIONS[name].type === 'switch' ? false : ALL_OPTIONS[name].default;
}
