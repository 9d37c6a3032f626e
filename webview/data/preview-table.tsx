import type { JSX } from 'preact';
import type { FileColumn, Preview } from '../../src/contract/reading';
import { Checkbox } from '../controls/toolkit';
import { replaceReading } from '../state/actions';
import { readOptions } from '../state/inputs';

const ROLE_WORDS: Partial<Record<FileColumn['role'], string>> = {
  label: 'labels',
  text: 'text, left out',
  empty: 'empty',
};

export function PreviewTable({ columns, rows }: Preview): JSX.Element {
  const dropped = readOptions.value.dropColumns ?? [];
  const isNumeric = ({ role }: FileColumn): boolean => role === 'data' || role === 'dropped';
  const isUsed = ({ id, role }: FileColumn): boolean => role === 'data' && !dropped.includes(id);
  const classOf = (column: FileColumn): string =>
    `${isNumeric(column) ? 'number' : ''} ${isUsed(column) || column.role === 'label' ? '' : 'unused'}`;

  function setUsed(column: FileColumn, used: boolean): void {
    const position = String(columns.indexOf(column) + 1);
    const others = dropped.filter((id) => ![column.id, column.name, position].includes(id));
    const dropColumns = used ? others : [...others, column.id];
    replaceReading({ ...readOptions.value, dropColumns: dropColumns.length > 0 ? dropColumns : undefined });
  }

  return (
    <div class="scrolls preview">
      <table aria-label="The first rows, as read">
        <thead>
          <tr>
            {columns.map((column) => (
              <th key={column.id} class={isNumeric(column) ? 'number' : undefined} title={column.name}>
                {isNumeric(column) ? (
                  <Checkbox label={column.name} checked={isUsed(column)} onChange={(used) => setUsed(column, used)} />
                ) : (
                  <>
                    {column.name} <span class="badge">{ROLE_WORDS[column.role]}</span>
                  </>
                )}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((cells) => (
            <tr>
              {columns.map((column, at) => (
                <td class={classOf(column)}>{cells[at]}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
