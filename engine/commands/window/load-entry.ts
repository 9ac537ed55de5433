// What typing or pasting does to the condition: which row each line is for, and which of its cells count.
import { type Condition, fixedItems } from '../../model/condition.js';
import { PlimsollError } from '../../model/errors.js';
import { didYouMean } from '../../model/names.js';
import { type Cell, pastedTable } from './load-clipboard.js';
import { withCell, withNewRow } from './load-edits.js';
import { listedTanks, type Mode, type Sheet, sheetOf, type SheetRow, type TankView } from './load-sheets.js';

/** A cell that was not taken. It keeps what was typed. */
export interface Refusal {
  readonly row: number;
  readonly column: number;
  readonly text: string;
  readonly reason: string;
}

/**
 * Each tank, item or ground point as a spreadsheet last had it, for as long as it is not changed here. Several columns
 * say how much a row holds, and this tells the one that the user changed from those that are only out of date.
 */
export type Exchanged = WeakMap<object, { readonly layout: string; readonly texts: readonly string[] }>;

/** Columns that change as the ship moves, and those that say the same whatever it does. */
const DRIFTING = ['sounding', 'ullage', 'reaction'];
const FIRM = ['load', 'volume', 'weight', 'depth'];
/** Loads that were rounded as they are shown agree to this share of the capacity. */
const AGREEING = 1e-3;

const subjectsOf = (mode: Mode, condition: Condition, view: TankView): readonly object[] =>
  mode === 'Tank' ? listedTanks(condition, view) : mode === 'Weight' ? fixedItems(condition) : condition.ground;

const layoutOf = ({ columns }: Sheet, chosen: readonly number[]): string =>
  chosen.map((at) => `${columns[at].key} ${columns[at].unit}`).join();

const isSameText = (a: string, b: string): boolean => a === b || (b !== '' && Number(a) === Number(b));

/** Notes that some columns of a sheet have gone to the clipboard. */
export function noteCopy(
  exchanged: Exchanged,
  condition: Condition,
  sheet: Sheet,
  view: TankView,
  [left, right]: readonly [number, number],
): void {
  const layout = layoutOf(sheet, [...sheet.columns.keys()].slice(left, right + 1));
  subjectsOf(sheet.mode, condition, view).forEach((subject, row) =>
    exchanged.set(subject, { layout, texts: sheet.rows[row].values.slice(left, right + 1) }),
  );
}

/** One cell typed, or one block pasted. */
export class Entry {
  readonly refusals: Refusal[] = [];
  private readonly sheet: Sheet;

  constructor(
    public condition: Condition,
    private readonly mode: Mode,
    private readonly view: TankView,
    private readonly exchanged: Exchanged,
  ) {
    this.sheet = sheetOf(mode, condition, view);
  }

  enter(top: number, left: number, typed: string): void {
    const { sheet } = this;
    this.attempt(top, { column: left, typed: typed.split(/[\t\r\n]/, 1)[0] }, () => {
      const { lines, isByName } = pastedTable(sheet, left, typed);
      if (/[\t\r\n]/.test(typed.trimEnd()) || top >= sheet.rows.length) return this.paste(top, lines, isByName);
      if (sheet.rows[top].locked.includes(left)) throw new PlimsollError('This cell cannot be changed.');
      this.condition = this.withCell(top, lines[0][0]);
    });
  }

  private paste(top: number, lines: readonly (readonly Cell[])[], isByName: boolean): void {
    const { mode, sheet } = this;
    const names = sheet.rows.map(({ cells }) => cells[0].toUpperCase());
    // Booms follow the added items, and new items go before them.
    const listed = (): number =>
      mode === 'Weight' ? this.condition.items.length + 1 : subjectsOf(mode, this.condition, this.view).length;
    const count = listed();
    lines.forEach((cells, index) => {
      if (cells.every(({ text }) => !text)) return;
      const name = cells.find(({ column }) => column === 0);
      const row = isByName ? names.indexOf(name?.text.toUpperCase() ?? '') : top + index;
      if (row >= 0 && row < count) return this.pasteRow(row, cells, sheet.rows[row]);
      if (row >= 0 && isByName) return;
      this.attempt(row < 0 ? top : Math.max(0, count - 1), name ?? cells[0], () => {
        if (!name) throw new PlimsollError('There are more pasted rows than the table has.');
        if (mode === 'Tank') throw new PlimsollError(`No tank is named ${name.text}.${didYouMean(name.text, names)}`);
        this.condition = withNewRow(this.condition, mode);
        this.pasteRow(listed() - 1, cells);
      });
    });
  }

  /** Cells that are locked, blank or unchanged are passed over, so a whole table can go to a spreadsheet and back. */
  private pasteRow(row: number, cells: readonly Cell[], old?: SheetRow): void {
    const { sheet, refusals } = this;
    const subject = (): object => subjectsOf(this.mode, this.condition, this.view)[row];
    const layout = layoutOf(
      sheet,
      cells.map(({ column }) => column),
    );
    const last = this.exchanged.get(subject());
    const known = last?.layout === layout ? last.texts : undefined;
    const changed = cells.filter(({ column, text }, at) => {
      const isLocked = old?.locked.includes(column) ?? sheet.columns[column].key === 'penetration';
      const before = [known?.[at], old?.cells[column], old?.values[column]];
      return text && !isLocked && !before.some((each) => each !== undefined && isSameText(text, each));
    });
    const among = (keys: readonly string[], some: readonly Cell[]): Cell[] =>
      keys.flatMap((key) => some.filter(({ column, text }) => text && sheet.columns[column].key === key));
    const [firm, drifting] = [among(FIRM, changed), among(DRIFTING, changed).at(0)];
    const refused = refusals.length;
    for (const cell of changed) if (cell !== drifting && !firm.includes(cell)) this.put(row, cell);
    // Two that have changed may both be out of date, so the one that has not must agree too.
    if (firm.length > 1) this.putTogether(row, among(FIRM, cells));
    else if (firm.length === 1) this.put(row, firm[0]);
    else if (drifting && (known || among(FIRM, cells).length === 0)) this.put(row, drifting);
    else if (drifting)
      this.refuse(
        row,
        drifting,
        'This may differ only because the ship floats otherwise. Press F2 and Enter to take it.',
      );
    if (refusals.length === refused) this.exchanged.set(subject(), { layout, texts: cells.map(({ text }) => text) });
  }

  /** A tank's Load%, volume and weight must agree. An item's weight is what it has aboard at its Load%. */
  private putTogether(row: number, cells: readonly Cell[]): void {
    const [first, second] = cells;
    if (this.mode === 'Weight') {
      const full = (100 * Number(second.text)) / Number(first.text);
      const ordered = Number.isFinite(full) ? [{ ...second, text: String(full) }, first] : [first, second];
      return ordered.forEach((cell) => this.put(row, cell));
    }
    this.attempt(row, first, () => {
      const outcomes = cells.map((cell) => this.withCell(row, cell));
      const loads = outcomes.map((outcome) => listedTanks(outcome, this.view)[row].load);
      if (Math.max(...loads) - Math.min(...loads) > AGREEING)
        throw new PlimsollError('The pasted load, Load% and volume disagree. Paste only one of them.');
      this.condition = outcomes[0];
    });
  }

  private withCell(row: number, { column, text }: Cell): Condition {
    return withCell(this.condition, this.mode, this.view, row, column, text);
  }

  private put(row: number, cell: Cell): void {
    this.attempt(row, cell, () => (this.condition = this.withCell(row, cell)));
  }

  private attempt(row: number, cell: Omit<Cell, 'text'>, work: () => unknown): void {
    try {
      work();
    } catch (error) {
      if (!(error instanceof PlimsollError)) throw error;
      this.refuse(row, cell, error.message);
    }
  }

  private refuse(row: number, { column, typed }: Omit<Cell, 'text'>, reason: string): void {
    this.refusals.push({ row, column, text: typed, reason });
  }
}
