import type { JSX } from 'preact';
import { READ_OPTIONS } from '../../src/contract/options/read';
import { Field } from '../controls/field';
import { TextField } from '../controls/toolkit';
import { replaceReading } from '../state/actions';
import { readOptions } from '../state/inputs';

/** A comma may be part of a value, as in -9,9, so a semicolon and a space go between two. */
const BETWEEN = '; ';

export function MissingValues(): JSX.Element {
  const { label, description } = READ_OPTIONS.missingValue;
  function commit(text: string): void {
    const values = text
      .split(BETWEEN)
      .map((value) => value.trim())
      .filter(Boolean);
    replaceReading({ ...readOptions.value, missingValue: values.length > 1 ? values : values[0] });
  }
  return (
    <Field label={label} hint={description}>
      <TextField
        label={label}
        value={[readOptions.value.missingValue ?? []].flat().join(BETWEEN)}
        placeholder="such as -999; n.d."
        onCommit={commit}
      />
    </Field>
  );
}
