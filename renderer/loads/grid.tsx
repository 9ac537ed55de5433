import { Component, type JSX } from 'preact';
import type { Refusal } from '../../engine/commands/window/load-entry.js';
import type { Sheet, SheetRow } from '../../engine/commands/window/load-sheets.js';
import { word } from '../state.js';

/** Pixels, as in loads.css. */
const ROW_HEIGHT = 25;
const SPARE_ROWS = 4;

export interface Place {
  readonly row: number;
  readonly column: number;
}

/** From one corner of the marked cells to the other. */
export const rangeOf = (a: Place, b: Place): { top: number; bottom: number; left: number; right: number } => ({
  top: Math.min(a.row, b.row),
  bottom: Math.max(a.row, b.row),
  left: Math.min(a.column, b.column),
  right: Math.max(a.column, b.column),
});

interface RowProps {
  readonly at: number;
  readonly row: SheetRow;
  readonly columns: Sheet['columns'];
  /** The cursor's column, and the first and last that are marked. */
  readonly cursor?: number;
  readonly marked?: readonly [number, number];
  readonly refusals: readonly Refusal[];
}

class Row extends Component<RowProps> {
  override shouldComponentUpdate(next: RowProps): boolean {
    return JSON.stringify(next) !== JSON.stringify(this.props);
  }

  override render({ at, row, columns, cursor, marked, refusals }: RowProps): JSX.Element {
    const cell = (text: string, column: number): JSX.Element => {
      const refusal = refusals.find((each) => each.column === column);
      const { key, numeric } = columns[column];
      const gauge = key === 'load' && row.fill ? { '--share': row.fill.share, '--colour': row.fill.colour } : undefined;
      const classes = [
        numeric && 'number',
        gauge && 'gauge',
        cursor === column && 'cursor',
        numeric && !/[a-z]$/.test(text) && 'plain',
      ];
      return (
        <td
          role="gridcell"
          data-row={at}
          data-column={column}
          class={classes.filter(Boolean).join(' ')}
          style={gauge}
          aria-selected={marked && column >= marked[0] && column <= marked[1]}
          aria-readonly={row.locked.includes(column)}
          aria-invalid={refusal && true}
          title={refusal?.reason}
        >
          {refusal?.text ?? text}
          {column === 0 && row.note && <small>{row.note}</small>}
        </td>
      );
    };
    return (
      <tr class={row.isBreached ? 'breached' : undefined} aria-rowindex={at + 2}>
        {row.cells.map(cell)}
      </tr>
    );
  }
}

interface GridProps {
  readonly sheet: Sheet;
  readonly cursor: Place;
  readonly anchor: Place;
  /** In pixels from the top of the table. */
  readonly inView: readonly [from: number, to: number];
  readonly refusals: readonly Refusal[];
}

export function Grid({
  sheet: { mode, columns, rows, total },
  cursor,
  anchor,
  refusals,
  inView,
}: GridProps): JSX.Element {
  const { top, bottom, left, right } = rangeOf(cursor, anchor);
  const classOf = (column: number): string | undefined => (columns[column].numeric ? 'number plain' : undefined);
  // Only the rows in view, and the cursor's, are drawn; gaps of the same height stand for the others.
  const drawn = [...rows.keys()].filter(
    (at) =>
      at === cursor.row || ((at + SPARE_ROWS) * ROW_HEIGHT >= inView[0] && (at - SPARE_ROWS) * ROW_HEIGHT <= inView[1]),
  );
  const gap = (from: number, to: number): JSX.Element[] =>
    to > from ? [<tr key={`gap ${from}`} aria-hidden style={{ height: `${(to - from) * ROW_HEIGHT}px` }} />] : [];
  const rowAt = (at: number): JSX.Element => (
    <Row
      key={at}
      at={at}
      row={rows[at]}
      columns={columns}
      cursor={at === cursor.row ? cursor.column : undefined}
      marked={at >= top && at <= bottom ? [left, right] : undefined}
      refusals={refusals.filter((each) => each.row === at)}
    />
  );
  return (
    <table role="grid" aria-label={mode} aria-rowcount={rows.length + 2}>
      <thead>
        <tr>
          {columns.map(({ label, unit }, at) => (
            <th class={classOf(at)} title={word(label)}>
              {word(label)} {unit && <small>{unit}</small>}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {[...drawn, rows.length].flatMap((at, place) => [
          ...gap(place > 0 ? drawn[place - 1] + 1 : 0, at),
          ...(at < rows.length ? [rowAt(at)] : []),
        ])}
      </tbody>
      <tfoot>
        <tr>
          {total.map((text, at) => (
            <td class={/\d[a-z]$/.test(text) ? 'number' : classOf(at)}>{text}</td>
          ))}
        </tr>
      </tfoot>
    </table>
  );
}
