// Reads tab-separated text, as spreadsheets put it on the clipboard, into rows and columns of a Load Editor sheet.
import { PlimsollError } from '../../model/errors.js';
import { headingsOf, type Sheet } from './load-sheets.js';

export interface Cell {
  readonly column: number;
  readonly typed: string;
  /** Trimmed, and with a decimal point. */
  readonly text: string;
}

export interface PastedTable {
  readonly lines: readonly (readonly Cell[])[];
  /** Each line names its row. Otherwise they go down from the cursor. */
  readonly isByName: boolean;
}

const PASSED_OVER = -1;
const WITH_COMMA = /^[^.,]*\d,\d+[^.,]*$/;
/** Such a comma could as well group thousands. */
const DOUBTFUL_COMMA = /^\D*[1-9]\d{0,2},\d{3}\D*$/;

/** The column that a heading such as `Load (MT)` stands for. */
function columnHeaded({ mode, columns }: Sheet, heading: string): number {
  const [, name, unit] = /^(.*?)\s*(?:\((.*)\))?$/.exec(heading.trim().toUpperCase()) ?? [];
  const at = columns.findIndex(({ label }) => label.toUpperCase() === name);
  const other = [true, false]
    .flatMap((ullage) => headingsOf(mode, ullage))
    .find(([, label]) => label.toUpperCase() === name);
  if (at < 0 && other) throw new PlimsollError(`Nothing was pasted: Ctrl+U must show the ${other[1]} column first.`);
  if (at >= 0 && unit && columns[at].unit && unit !== columns[at].unit.toUpperCase())
    throw new PlimsollError(`Nothing was pasted: ${heading.trim()} is not in ${columns[at].unit}. UNITS changes them.`);
  return at < 0 ? PASSED_OVER : at;
}

/** With no headings, cells go from the cursor's column on; but tanks' names before them only say which rows. */
function columnsFrom({ mode, columns, rows }: Sheet, left: number, lines: readonly string[][]): number[] {
  const width = lines.reduce((most, cells) => Math.max(most, cells.findLastIndex((cell) => cell.trim()) + 1), 1);
  const names = new Set(rows.map(({ cells }) => cells[0].toUpperCase()));
  const hasNames = mode === 'Tank' && width > 1 && lines.some(([first]) => names.has(first.trim().toUpperCase()));
  if (hasNames && left > 0 && width > 2 && width < columns.length)
    throw new PlimsollError('Nothing was pasted: give these columns headings, or paste them in the first column.');
  const start = !hasNames ? left : width === columns.length ? 0 : Math.max(0, left - 1);
  if (start + width > columns.length)
    throw new PlimsollError(`Nothing was pasted: ${width} columns do not fit from here on.`);
  return Array.from({ length: width }, (_, at) => (hasNames && at === 0 ? 0 : start + at));
}

export function pastedTable(sheet: Sheet, left: number, clipboard: string): PastedTable {
  const all = clipboard
    .replace(/[\r\n]+$/, '')
    .split(/\r\n?|\n/)
    .map((line) => line.split('\t'));
  const hasHeadings = all.length > 1 && columnHeaded(sheet, all[0][0]) !== PASSED_OVER;
  const lines = all.slice(Number(hasHeadings));
  const columns = hasHeadings ? all[0].map((heading) => columnHeaded(sheet, heading)) : columnsFrom(sheet, left, lines);
  const isNumber = (at: number): boolean => sheet.columns[columns[at]]?.numeric ?? false;
  const hasCommas = lines.some((cells) =>
    cells.some((cell, at) => isNumber(at) && WITH_COMMA.test(cell) && !DOUBTFUL_COMMA.test(cell)),
  );
  const cellsOf = (cells: readonly string[]): Cell[] =>
    columns.flatMap((column, at) => {
      const typed = cells[at] ?? '';
      const text = hasCommas && isNumber(at) && WITH_COMMA.test(typed) ? typed.replace(',', '.') : typed;
      return column === PASSED_OVER ? [] : { column, typed, text: text.trim() };
    });
  return { lines: lines.map(cellsOf), isByName: columns.includes(0) && (hasHeadings || sheet.mode === 'Tank') };
}
