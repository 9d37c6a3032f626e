import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Run } from '../../src/contract/run';
import { Checkbox, Dropdown, TextField } from '../controls/toolkit';
import type { Factor } from '../../src/figures/factor';
import { persistent } from '../state/persistent';
import { drawingOf, parseShape, STYLES, type Drawing, type Style, type Wish } from '../../src/figures/drawing-style';

const wishes = persistent<Record<string, Wish>>('wishes', {});

/** With the length in it, a wish lapses when the data is transposed or trimmed. */
const keyOf = ({ axis, length }: Factor): string => `${axis} ${length}`;

export function chosenDrawing(run: Run, factor: Factor): Drawing {
  return drawingOf(run, factor, wishes.value[keyOf(factor)]);
}

export function StyleControls({ run, factor }: { run: Run; factor: Factor }): JSX.Element {
  const [error, setError] = useState<string>();
  const { style, shape, byColumn } = chosenDrawing(run, factor);
  const wish = (changes: Wish): void => {
    wishes.value = { ...wishes.value, [keyOf(factor)]: { ...wishes.value[keyOf(factor)], ...changes } };
    setError(undefined);
  };
  function commitShape(text: string): void {
    const parsed = parseShape(text, factor.length);
    if (typeof parsed === 'string') setError(parsed);
    else wish({ shape: parsed });
  }
  return (
    <>
      <Dropdown
        label={`Draw ${factor.axis} as`}
        value={style}
        choices={STYLES.map((choice) => [choice, `as ${choice}`])}
        onChange={(choice) => wish({ style: choice as Style })}
      />
      {style === 'image' && (
        <>
          <TextField class="shape" label="Image height and width" value={shape.join(' × ')} onCommit={commitShape} />
          <Checkbox
            label="Column by column"
            title="The pixels run down the columns, as MATLAB and R store them"
            checked={byColumn}
            onChange={(on) => wish({ byColumn: on })}
          />
        </>
      )}
      {error && (
        <span class="error" role="alert">
          {error}
        </span>
      )}
    </>
  );
}
