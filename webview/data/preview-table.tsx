import type { JSX } from 'preact';
import type { FileColumn, Preview } from '../../src/contract/reading';
import { Button, Checkbox } from '../controls/toolkit';
import { replaceReading } from '../state/actions';
import { readOptions } from '../state/inputs';
import { ROLE_WORDS, roleOf, rolesOffered, withRole, type Role } from './roles';

interface PreviewTableProps extends Preview {
  /** The keys and the value of a long table are chosen together, in the form, so here they are only shown. */
  isPivoted: boolean;
  /** False for an array, all of whose columns are data. */
  hasRoles: boolean;
}

export function PreviewTable({ columns, rows, isPivoted, hasRoles }: PreviewTableProps): JSX.Element {
  const classOf = (column: FileColumn): string => `${column.isText ? '' : 'number'} role-${roleOf(column)}`;
  const setRole = (position: number, role: Role): void =>
    replaceReading(withRole(readOptions.value, columns, position, role));

  return (
    <div class="scrolls preview">
      <table aria-label="The first rows, as read">
        <thead>
          <tr>
            {columns.map((column, at) => (
              <th
                key={column.id}
                class={classOf(column)}
                title={column.reason ? `${column.name}: ${column.reason}` : column.name}
              >
                {column.isText || isPivoted ? (
                  <span class="name">{column.name}</span>
                ) : (
                  <Checkbox
                    label={column.name}
                    checked={column.role === 'data'}
                    onChange={(used) => setRole(at, used ? 'data' : 'out')}
                  />
                )}
                {isPivoted && <span class="role">{column.reason ?? ROLE_WORDS[roleOf(column)]}</span>}
                {hasRoles && (
                  // The browser's own list, since the toolkit's would be cut off by the scrolling table.
                  <select
                    class="role"
                    aria-label={`Role of ${column.name}`}
                    value={roleOf(column)}
                    onChange={(event) => setRole(at, event.currentTarget.value as Role)}
                  >
                    {rolesOffered(column, at, columns).map((role) => (
                      <option value={role}>{ROLE_WORDS[role]}</option>
                    ))}
                  </select>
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

export function RowsLeftOut({ rowsLeftOut }: Preview): JSX.Element | null {
  if (!rowsLeftOut) return null;
  const keep = (id: string): void =>
    replaceReading({ ...readOptions.value, keepRows: [...(readOptions.value.keepRows ?? []), id] });
  return (
    <div class="bar" role="group" aria-label="Rows left out">
      <span class="muted">Rows left out:</span>
      {rowsLeftOut.map(({ id, name, reason }) => (
        <Button key={id} title={`It looks like ${reason}.`} onClick={() => keep(id)}>
          Keep {name}
        </Button>
      ))}
    </div>
  );
}
