// Reads tab-separated text, as spreadsheets put it on the clipboard, into rows and columns of a Load Editor sheet.
import { delimitedRows, isFigure, numberReader, straightened } from '../../formats/cells.js';
import { PlimsollError } from '../../model/errors.js';
import { listed } from '../../model/names.js';
import { headingsOf, type Sheet } from './load-sheets.js';

export interface Cell {
  readonly column: number;
  readonly typed: string;
  /** A number has a decimal point here, and no separators. */
  readonly text: string;
}

export interface PastedTable {
  readonly lines: readonly (readonly Cell[])[];
  /** Each line names its row. Otherwise they go down from the cursor. */
  readonly isByName: boolean;
}

const PASSED_OVER = -1;
/** Lines of titles that may stand above the headings. */
const MOST_TITLES = 5;

/** The column that a heading such as `Load (MT)` stands for. */
function columnHeaded({ mode, columns }: Sheet, heading: string): number {
  const [, name, unit] = /^(.*?)\s*(?:\((.*)\))?$/.exec(heading.normalize('NFKC').toUpperCase()) ?? [];
  const at = columns.findIndex(({ label }) => label.toUpperCase() === name);
  const other = [true, false]
    .flatMap((ullage) => headingsOf(mode, ullage))
    .find(([, label]) => label.toUpperCase() === name);
  if (at < 0 && other) throw new PlimsollError(`Nothing was pasted: Ctrl+U must show the ${other[1]} column first.`);
  if (at >= 0 && unit && columns[at].unit && unit !== columns[at].unit.toUpperCase())
    throw new PlimsollError(`Nothing was pasted: ${heading} is not in ${columns[at].unit}. UNITS changes them.`);
  return at < 0 ? PASSED_OVER : at;
}

/** With no headings, cells go from the cursor's column on; but tanks' names before them only say which rows. */
function columnsFrom({ mode, columns, rows }: Sheet, left: number, lines: readonly string[][]): number[] {
  const width = lines.reduce((most, cells) => Math.max(most, cells.findLastIndex((cell) => cell) + 1), 1);
  const names = new Set(rows.map(({ cells }) => cells[0].toUpperCase()));
  const hasNames = mode === 'Tank' && width > 1 && lines.some(([first]) => names.has(first.toUpperCase()));
  if (hasNames && left > 0 && width > 2 && width < columns.length)
    throw new PlimsollError('Nothing was pasted: give these columns headings, or paste them in the first column.');
  const start = !hasNames ? left : width === columns.length ? 0 : Math.max(0, left - 1);
  if (start + width > columns.length)
    throw new PlimsollError(`Nothing was pasted: ${width} columns do not fit from here on.`);
  return Array.from({ length: width }, (_, at) => (hasNames && at === 0 ? 0 : start + at));
}

/** A column with an unknown heading is passed over, unless it holds numbers, which were surely meant to count. */
function columnsUnder(sheet: Sheet, headings: readonly string[], lines: readonly string[][]): number[] {
  return headings.map((heading, at) => {
    const column = columnHeaded(sheet, heading);
    if (column !== PASSED_OVER || !lines.some((cells) => isFigure(cells[at]))) return column;
    const known = listed(sheet.columns.map(({ label }) => label));
    throw new PlimsollError(`Nothing was pasted: the heading "${heading}" is not ${known}.`);
  });
}

/** Gives numbers as commands take them, once all of them have shown whether the comma or the point is decimal. */
function numberWriter(cells: readonly string[]): (cell: string) => string {
  const partsOf = (cell: string): string[] => /^(.*?)\s*([%faps]?)$/is.exec(straightened(cell))?.slice(1) ?? [];
  try {
    const rows = [{ line: 1, cells: cells.map((cell) => partsOf(cell)[0]) }];
    const read = numberReader(rows, { name: '', rows, delimiter: '\t' }, '');
    return (cell) => {
      const [figure, suffix] = partsOf(cell);
      return isFigure(figure) && Number.isFinite(read(figure)) ? read(figure) + suffix : cell;
    };
  } catch (error) {
    if (!(error instanceof PlimsollError)) throw error;
    throw new PlimsollError('A comma here could be decimal, or group thousands. Use decimal points and no separators.');
  }
}

export function pastedTable(sheet: Sheet, left: number, clipboard: string): PastedTable {
  const text = clipboard.replace(/\r\n?/g, '\n').replace(/\n+$/, '');
  const all = delimitedRows(text, '\t').map(({ cells }) => cells.map(String));
  const isHeading = (cells: readonly string[], at: number): boolean =>
    (at === 0 || cells.length > 1) &&
    !cells.some(isFigure) &&
    cells.some((cell) => columnHeaded(sheet, cell) !== PASSED_OVER);
  const headed = all.slice(0, Math.min(MOST_TITLES + 1, all.length - 1)).findIndex(isHeading);
  const lines = all.slice(headed + 1);
  const columns = headed >= 0 ? columnsUnder(sheet, all[headed], lines) : columnsFrom(sheet, left, lines);
  const isNumber = (at: number): boolean => sheet.columns[columns[at]]?.numeric ?? false;
  const written = numberWriter(lines.flatMap((cells) => cells.filter((_, at) => isNumber(at))));
  const cellsOf = (cells: readonly string[]): Cell[] =>
    columns.flatMap((column, at) => {
      const typed = cells[at] ?? '';
      if (column === PASSED_OVER) return [];
      return { column, typed, text: isNumber(at) ? written(typed) : column === 0 ? typed : straightened(typed) };
    });
  const isByName = columns.includes(0) && (headed >= 0 || sheet.mode === 'Tank');
  const isTotal = (cells: readonly string[]): boolean => isByName && /^totals?$/i.test(cells[columns.indexOf(0)] ?? '');
  return { lines: lines.filter((cells) => !isTotal(cells)).map(cellsOf), isByName };
}
