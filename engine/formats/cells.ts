import { LIMITS, PlimsollError } from '../model/errors.js';
import { decimal } from './records.js';
import { decodeText } from './text.js';

/** Text is trimmed, and a blank cell is empty text. */
export type Cell = string | number;

export interface Row {
  /** From 1, as an editor or a spreadsheet shows it. */
  readonly line: number;
  readonly cells: readonly Cell[];
}

export interface Sheet {
  readonly name: string;
  readonly rows: readonly Row[];
  /** What parts the cells of a text file; a blank where it is any run of blanks. */
  readonly delimiter?: string;
}

/** Spreadsheets and word processors put in these look-alikes. */
export const straightened = (text: string): string =>
  text
    .replace(/[\u00a0\u2007\u2009\u202f]/g, ' ')
    .replace(/[\u2010-\u2015\u2212]/g, '-')
    .replace(/[\u200b\ufeff]/g, '');

/** Cells between delimiters. Quotes may hold delimiters, line ends and doubled quotes. */
export function delimitedRows(text: string, delimiter: string): Row[] {
  const field = new RegExp(`(?: *"((?:[^"]|""){0,4000})" *|([^\\${delimiter}\\n]*))(\\${delimiter}|\\n|$)`, 'y');
  const rows: Row[] = [];
  let [line, start] = [1, 1];
  for (let cells: string[] = [], match; (match = field.exec(text));) {
    const [, quoted, plain, end] = match as (string | undefined)[];
    cells.push((quoted?.replaceAll('""', '"') ?? plain ?? '').trim());
    line += (quoted?.split('\n').length ?? 1) - 1;
    if (end === delimiter) continue;
    rows.push({ line: start, cells });
    [cells, start] = [[], ++line];
    if (!end) break;
  }
  return rows;
}

/** Cells between runs of blanks. A label such as `WL 2` or `x (m)` stays one cell. */
function spacedRows(lines: readonly string[]): Row[] {
  const field = /"[^"]*"|(?:(?:wl|st|stn|sta|station|fr|frame)\.? (?=-?[\d.]))?\S+(?: [([][^)\]]{1,12}[)\]])?/gi;
  return lines.map((text, index) => {
    const wide = text.trim().split(/\s{2,}/);
    const isWide = wide.length > 2 && !wide.some((cell) => /[\d-] -?[\d.-]/.test(cell));
    return {
      line: index + 1,
      cells: (isWide ? wide : (text.match(field) ?? [])).map((cell) => cell.replace(/^"(.*)"$/, '$1')),
    };
  });
}

/** The cells of a CSV or text table. Its delimiter is the one that most of its lines of figures hold. */
export function sheetOfText(bytes: Uint8Array, file: string): Sheet {
  const text = straightened(decodeText(bytes, file));
  const lines = text.split('\n');
  const long = lines.findIndex(({ length }) => length > LIMITS.textLength);
  if (long >= 0) throw new PlimsollError('This line is longer than the limit of 1 MB.', { file, line: long + 1 });
  const figures = lines
    .filter((line) => /\d/.test(line))
    .slice(0, 2000)
    .map((line) => line.replace(/"[^"]*"/g, '0'));
  const isUsual = (pattern: RegExp): boolean =>
    figures.filter((line) => pattern.test(line)).length * 2 >= Math.max(1, figures.length);
  // In "1,5 2,25 3,0" the commas are decimal.
  const hasCommas = isUsual(/,/) && !isUsual(/^[^,]*(?:,\d+ +-?\d+)+,\d+\s*$|^(?:\s*-?[\d,]*\d +){2}/);
  const delimiter =
    /^"?sep=([;,|\t])/i.exec(text)?.[1] ??
    (isUsual(/;/) ? ';' : isUsual(/\S *\t/) ? '\t' : isUsual(/\|/) ? '|' : hasCommas ? ',' : ' ');
  const rows = delimiter === ' ' ? spacedRows(lines) : delimitedRows(text, delimiter);
  return {
    name: '',
    delimiter,
    rows: rows.filter(({ cells }) => cells.some((cell) => cell !== '') && !/^sep=/i.test(String(cells[0]))),
  };
}

const GROUPED = { ',': /^[+-]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?$/, '.': /^[+-]?[1-9]\d{0,2}(\.\d{3})+(,\d*)?$/ };
const FIGURE = /^[+-]?[\d.,]*\d[\d.,]*(e[+-]?\d+)?$/i;

/** Without the blanks or apostrophes that group thousands, and with a minus for parentheses or a trailing sign. */
const bare = (text: string): string =>
  text
    .replace(/^'/, '')
    .replace(/(?<=\d)[ '\u2019](?=\d{3}(?!\d))/g, '')
    .replace(/^\(([\d.,]+)\)$|^([\d.,]+)-$/, '-$1$2');

export const isFigure = (cell: Cell | undefined): boolean => typeof cell === 'number' || FIGURE.test(bare(cell ?? ''));

/**
 * Finds from a table's figures whether the comma or the point is decimal, and gives a reader of cells (NaN for one
 * that is no number). `1,250` could be either: `thousands` then says whether such figures are to be expected.
 */
export function numberReader(
  rows: readonly Row[],
  { delimiter }: Sheet,
  file: string,
  thousands?: boolean,
): (cell: Cell | undefined) => number {
  const figures = rows.flatMap(({ line, cells }) =>
    cells.flatMap((cell) => (typeof cell === 'string' && isFigure(cell) ? [{ text: bare(cell), line }] : [])),
  );
  const [comma, point] = ([',', '.'] as const).map((mark) => {
    const marked = figures.filter(({ text }) => text.includes(mark));
    return {
      first: marked.at(0),
      decimal: marked.find(({ text }) => !GROUPED[mark].test(text)),
      grouping: marked.find(({ text }) => text.split(mark).length > 2 && GROUPED[mark].test(text)),
    };
  });
  const refuse = (message: string, line: number): never => {
    throw new PlimsollError(message, { file, line });
  };
  if (comma.decimal && point.decimal)
    refuse(
      `This table has both decimal commas (${comma.decimal.text}) and decimal points (${point.decimal.text} on line ${point.decimal.line}). Use one of them.`,
      comma.decimal.line,
    );
  const hasPlainThousands = figures.some(({ text }) => /^[+-]?\d{4}/.test(text));
  let isComma = delimiter === ';' && !point.first;
  if (comma.decimal ?? point.grouping) isComma = true;
  else if (point.decimal ?? comma.grouping) isComma = false;
  else if (comma.first && point.first)
    refuse(
      `${comma.first.text} and ${point.first.text} cannot both be read: one mark is decimal and the other groups thousands. Save the table without thousands separators.`,
      comma.first.line,
    );
  else if (thousands && !hasPlainThousands) isComma = !comma.first;
  else if (comma.first && delimiter !== ';' && thousands === undefined && !hasPlainThousands)
    refuse(
      `${comma.first.text} could have a decimal comma or a thousands separator. Give the unit, or save the table without thousands separators.`,
      comma.first.line,
    );
  else isComma = comma.first !== undefined;
  return (cell) => {
    if (typeof cell === 'number') return Math.abs(cell) < 1e12 ? cell : NaN;
    const text = bare(cell ?? '');
    const ungrouped = GROUPED[isComma ? '.' : ','].test(text) ? text.replaceAll(isComma ? '.' : ',', '') : text;
    return decimal(ungrouped.replace(',', '.'));
  };
}

/** The cell's column as a spreadsheet names it, for errors. */
export const columnName = (index: number): string =>
  (index >= 26 ? columnName(Math.floor(index / 26) - 1) : '') + String.fromCharCode(65 + (index % 26));

/** Lines of CSV, with text quoted where it must be. */
export const csvText = (rows: readonly (readonly Cell[])[]): string =>
  rows
    .map(
      (cells) =>
        `${cells.map((cell) => (/[",\n]/.test(String(cell)) ? `"${String(cell).replaceAll('"', '""')}"` : cell)).join()}\n`,
    )
    .join('');
