// Output as xterm draws it. Every piece of text passes through plainText, so the only escape codes are these.
import type { NoteBlock, Span, TableBlock } from '../../engine/report/blocks.js';
import { blockLines, plainText } from '../../engine/report/text.js';
import { wrapped } from '../../engine/report/wrap.js';
import type { Output } from '../../main/window/protocol.js';

const [BOLD, ITALIC, UNDERLINE, REVERSE] = [1, 3, 4, 7];
const [RED, GREEN, YELLOW, BLUE, GREY] = [31, 32, 33, 34, 90];
/** The classic colours run blue, green, cyan, red...; a terminal's run red, green, yellow, blue... */
const CLASSIC_ORDER = [0, 4, 2, 6, 1, 5, 3, 7];

const styled = (text: string, ...codes: number[]): string =>
  codes.length > 0 ? `\x1b[${codes.join(';')}m${text}\x1b[m` : text;

function spanText({ text, bold, italic, underline, colour }: Span): string {
  const codes = [bold && BOLD, italic && ITALIC, underline && UNDERLINE].flatMap((code) => code || []);
  if (colour !== undefined) codes.push((colour % 16 < 8 ? 30 : 90) + CLASSIC_ORDER[colour % 8]);
  return styled(plainText(text), ...codes);
}

function noteLines(note: NoteBlock): string[] {
  if (!note.spans) return blockLines(note);
  const indent = note.centred ? blockLines(note)[0].length - note.text.trimEnd().length : 0;
  return [' '.repeat(Math.max(0, indent)) + note.spans.map(spanText).join('')];
}

function tableLines(table: TableBlock): string[] {
  const lines = blockLines(table);
  const hasVerdicts = table.rows.some((row) => Object.values(row).some((cell) => typeof cell === 'boolean'));
  return lines.map((line, at) => {
    if (at > 0 && at < 3 && line.trim() === table.title) return styled(line, BOLD);
    const ruled = line.replace(/-{2,}(?![\d.])/g, (rule) => styled(rule, GREY));
    return hasVerdicts
      ? ruled.replace(/\bPASS\b|\bFAIL\b/g, (word) => styled(word, BOLD, word === 'PASS' ? GREEN : RED))
      : ruled;
  });
}

export const figureLine = (number: number, title: string): string =>
  styled(`Figure ${number}: ${plainText(title)}`, BLUE, UNDERLINE);

/** Errors and warnings are no wider than this, so that they stay whole when a panel opens beside them. */
const MESSAGE_COLUMNS = 88;

/** Prose breaks between words to fit `columns`. */
export function linesOf(item: Output, columns: number): string[] {
  const width = item.kind === 'note' ? columns : Math.min(columns, MESSAGE_COLUMNS);
  const flowed = (lines: readonly string[]): string[] =>
    lines.flatMap((line) => (line.length > width ? wrapped(line, width) : line));
  switch (item.kind) {
    case 'echo':
      return [`${styled(plainText(item.prompt), BLUE, BOLD)} ${styled(plainText(item.text), BOLD)}`];
    case 'error':
      return flowed(item.text.split('\n').map(plainText)).map((line) => styled(line, RED));
    case 'header':
      return item.lines.map((line) => styled(plainText(line), REVERSE));
    case 'warning':
      return flowed(blockLines(item)).map((line) => styled(line, YELLOW));
    case 'title':
      return blockLines(item).map((line) => styled(line, BOLD));
    case 'note':
      return item.spans ? noteLines(item) : flowed(noteLines(item));
    case 'table':
      return tableLines(item);
    case 'clear':
    case 'release':
      return [];
    default:
      return blockLines(item);
  }
}
