import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Run } from '../../src/contract/run';
import { Checkbox, Dropdown, TextField } from '../controls/toolkit';
import type { Side } from '../model/side';
import { persistent } from '../state/persistent';
import { drawingOf, parseShape, STYLES, type Drawing, type Style, type Wish } from './drawing-style';

const wishes = persistent<Record<string, Wish>>('wishes', {});

/** With the length in it, a wish lapses when the data is transposed or trimmed. */
const keyOf = ({ axis, length }: Side): string => `${axis} ${length}`;

export function chosenDrawing(run: Run, side: Side): Drawing {
  return drawingOf(run, side, wishes.value[keyOf(side)]);
}

export function StyleControls({ run, side }: { run: Run; side: Side }): JSX.Element {
  const [error, setError] = useState<string>();
  const { style, shape, byColumn } = chosenDrawing(run, side);
  const wish = (changes: Wish): void => {
    wishes.value = { ...wishes.value, [keyOf(side)]: { ...wishes.value[keyOf(side)], ...changes } };
    setError(undefined);
  };
  function commitShape(text: string): void {
    const parsed = parseShape(text, side.length);
    if (typeof parsed === 'string') setError(parsed);
    else wish({ shape: parsed });
  }
  return (
    <>
      <Dropdown
        label={`Draw ${side.axis} as`}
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
