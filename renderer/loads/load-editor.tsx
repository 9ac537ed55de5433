import { useSignal } from '@preact/signals';
import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { LoadEditorData } from '../../engine/commands/window/load-editor.js';
import type { Refusal } from '../../engine/commands/window/load-entry.js';
import type { Analysis } from '../../engine/commands/window/load-results.js';
import type { Mode, Sheet } from '../../engine/commands/window/load-sheets.js';
import { Problem } from '../dialogs/modal.js';
import type { PanelProps } from '../panels/panel.js';
import { useSize } from '../panels/picture.js';
import { chordOf } from '../shell/shortcuts.js';
import { attempt, word } from '../state.js';
import { Grid, type Place, rangeOf } from './grid.js';
import { Readings, Results, Strength } from './results.js';
import './loads.css';

/** An entry of the key menu. A browser keeps some chords for itself, so those have a second key. */
interface KeyAction {
  readonly keys: readonly string[];
  readonly label: string;
  readonly act: () => unknown;
}

const PAGE_ROWS = 15;
const STEPS: Readonly<Record<string, readonly [rows: number, columns: number]>> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
  PageUp: [-PAGE_ROWS, 0],
  PageDown: [PAGE_ROWS, 0],
  Home: [0, -Infinity],
  End: [0, Infinity],
  Enter: [1, 0],
};

/** A tank's load; else a weight, or with nothing added yet the column from which to add one. */
function startOf({ mode, rows }: Sheet): Place {
  const added = mode === 'Weight' ? rows.length - 1 : rows.length;
  return { row: 0, column: mode === 'Tank' ? 4 : added > 0 ? 1 : 0 };
}

export function LoadEditor({ data, more, isMoreStale, act, close }: PanelProps<LoadEditorData, Analysis>): JSX.Element {
  const { sheets } = data;
  const chosen = useSignal<Mode>();
  const places = useSignal<Partial<Record<Mode, { cursor: Place; anchor: Place }>>>({});
  const refused = useSignal<Partial<Record<Mode, readonly Refusal[]>>>({});
  const isEditing = useSignal(false);
  /** It always has the focus, so that the first key typed, a paste and a copy all reach it. */
  const input = useRef<HTMLInputElement>(null);
  const holder = useRef<HTMLDivElement>(null);
  /** What the cell held when F2 opened it. Left so, it keeps the digits that are not shown. */
  const opened = useRef<string>(undefined);
  const scrolled = useSignal(0);
  const { height: room } = useSize(holder);

  // Keys may come faster than pictures, so handlers read these afresh.
  const sheetNow = (): Sheet => sheets.find(({ mode }) => mode === chosen.value) ?? sheets[0];
  const within = ({ row, column }: Place): Place => ({
    row: Math.max(0, Math.min(sheetNow().rows.length - 1, row)),
    column: Math.max(0, Math.min(sheetNow().columns.length - 1, column)),
  });
  const placeNow = (which: 'cursor' | 'anchor'): Place =>
    within(places.value[sheetNow().mode]?.[which] ?? startOf(sheetNow()));
  const refusalsNow = (): readonly Refusal[] => refused.value[sheetNow().mode] ?? [];
  const refusalAt = ({ row, column }: Place): Refusal | undefined =>
    refusalsNow().find((each) => each.row === row && each.column === column);
  const setRefusals = (mode: Mode, list: readonly Refusal[]): unknown =>
    (refused.value = { ...refused.value, [mode]: list });

  function moveTo(cursor: Place, anchor = cursor): void {
    commit();
    places.value = { ...places.value, [sheetNow().mode]: { cursor, anchor } };
  }

  const selectAll = (): void => moveTo({ row: 0, column: 0 }, { row: Infinity, column: Infinity });

  async function send({ row, column }: Place, text: string): Promise<void> {
    const { mode } = sheetNow();
    const fresh = await act<Refusal[]>('enter', mode, String(row), String(column), text);
    const isCovered = (old: Refusal): boolean => /[\t\n]/.test(text) || (old.row === row && old.column === column);
    setRefusals(mode, [...(refused.value[mode] ?? []).filter((old) => !isCovered(old)), ...fresh]);
  }

  function setText(text: string | undefined): void {
    isEditing.value = text !== undefined;
    opened.current = undefined;
    if (input.current) input.current.value = text ?? '';
  }

  function commit(): void {
    const cursor = placeNow('cursor');
    const text = input.current?.value;
    if (isEditing.value && text && text !== opened.current) attempt(send(cursor, text));
    else if (isEditing.value) dropRefusal();
    setText(undefined);
  }

  function dropRefusal(): void {
    setRefusals(
      sheetNow().mode,
      refusalsNow().filter((each) => each !== refusalAt(placeNow('cursor'))),
    );
  }

  function startEditing(): void {
    const cursor = placeNow('cursor');
    const row = sheetNow().rows.at(cursor.row);
    if (!row || row.locked.includes(cursor.column)) return;
    setText(refusalAt(cursor)?.text ?? row.values[cursor.column]);
    opened.current = row.values[cursor.column];
    input.current?.select();
  }

  function turnMode(step: number): void {
    commit();
    chosen.value = sheets.at((sheets.indexOf(sheetNow()) + step) % sheets.length)?.mode;
  }

  function keyActions(): KeyAction[] {
    const { mode, rows, columns } = sheetNow();
    const { row, column } = placeNow('cursor');
    const isListed = mode !== 'Tank' && column === 0;
    const isOpen = rows.at(row)?.locked.includes(column) === false;
    const restructure = (action: string, ...values: string[]): Promise<void> => (
      commit(),
      setRefusals(mode, []),
      act(action, ...values)
    );
    const append = (): Promise<void> => {
      moveTo({ row: mode === 'Weight' ? rows.filter(({ note }) => note !== 'boom').length : rows.length, column: 0 });
      return act('append', mode);
    };
    const all: (KeyAction | false | undefined)[] = [
      { keys: ['Tab'], label: 'Mode', act: () => turnMode(1) },
      isOpen && { keys: isListed ? ['Ctrl+N', 'F2'] : ['F2'], label: isListed ? 'Rename' : 'Edit', act: startEditing },
      isListed && { keys: ['Ctrl+Insert', 'F4'], label: 'Add', act: append },
      isListed &&
        rows.at(row)?.deletable && {
          keys: ['Delete'],
          label: 'Delete',
          act: () => restructure('remove', mode, String(row)),
        },
      mode === 'Tank' &&
        column === columns.length - 1 && {
          keys: ['Ctrl+U', 'F7'],
          label: 'Ullage / Sounding',
          act: () => restructure('gauge'),
        },
      mode === 'Tank' &&
        /^(?:weight|load)$/.test(columns[column].key) &&
        rows.some(({ isBreached }) => isBreached) && {
          keys: ['*IN'],
          label: 'All intact',
          act: () => send({ row, column }, '*IN'),
        },
      data.canUndo && { keys: ['Ctrl+Z'], label: 'Undo', act: () => restructure('undo') },
      data.canRedo && { keys: ['Ctrl+Shift+Z'], label: 'Redo', act: () => restructure('redo') },
      data.hasHelp && { keys: ['Ctrl+Y', 'F8'], label: 'Help', act: () => act('help') },
      { keys: ['Escape'], label: 'Close', act: close },
    ];
    return all.filter((each) => each !== false && each !== undefined);
  }

  /** Whether the key was taken. */
  function takeKey(event: KeyboardEvent): boolean {
    const chord = chordOf(event);
    const cursor = placeNow('cursor');
    const step = STEPS[event.key] as (typeof STEPS)[string] | undefined;
    const action = keyActions().find(({ keys }) => keys.includes(chord));
    if (chord === 'Escape' && (isEditing.value || refusalAt(cursor))) return (setText(undefined), dropRefusal(), true);
    if (isEditing.value && !/Tab|Enter|Up|Down/.test(event.key)) return false;
    if (chord === 'Shift+Tab') turnMode(-1);
    else if (action) attempt(Promise.resolve(action.act()));
    else if (chord === 'Ctrl+A') selectAll();
    else if (step) {
      const to = within({ row: cursor.row + step[0], column: cursor.column + step[1] });
      moveTo(to, event.shiftKey ? placeNow('anchor') : to);
    } else return false;
    return true;
  }

  function copy(event: ClipboardEvent): void {
    if (isEditing.value) return;
    const { mode, rows, columns } = sheetNow();
    const { top, bottom, left, right } = rangeOf(placeNow('cursor'), placeNow('anchor'));
    const isWhole = bottom - top === rows.length - 1 && right - left === columns.length - 1;
    const heading = columns.map(({ label, unit }) => (unit ? `${label} (${unit})` : label));
    // A spreadsheet would take a name such as =A1 for a formula.
    const guarded = (text: string, at: number): string =>
      !columns[at].numeric && /^[=+@-]/.test(text) ? ` ${text}` : text;
    const lines = [
      ...(isWhole ? [heading] : []),
      ...rows.slice(top, bottom + 1).map(({ values }) => values.map(guarded).slice(left, right + 1)),
    ];
    event.clipboardData?.setData('text/plain', lines.map((cells) => `${cells.join('\t')}\r\n`).join(''));
    event.preventDefault();
    attempt(act('copied', mode, String(left), String(right)));
  }

  function paste(event: ClipboardEvent): void {
    const text = event.clipboardData?.getData('text/plain') ?? '';
    if (isEditing.value && !/[\t\n]/.test(text.trim())) return;
    event.preventDefault();
    attempt(pasteBlock(text));
  }

  async function pasteBlock(text: string): Promise<void> {
    const { top, left } = rangeOf(placeNow('cursor'), placeNow('anchor'));
    setText(undefined);
    if (text) await send({ row: top, column: left }, text);
  }

  /** The Edit menu acts on the table, unless a cell is open. */
  function takeMenuAction(event: CustomEvent<string>): void {
    if (isEditing.value) return;
    if (event.detail === 'paste') attempt(navigator.clipboard.readText().then(pasteBlock));
    else if (event.detail === 'selectAll') selectAll();
    else if (event.detail === 'copy') document.execCommand('copy');
    else return;
    event.preventDefault();
  }

  function point(event: MouseEvent): void {
    const { row, column } = (event.target as HTMLElement).closest('td')?.dataset ?? {};
    if (row === undefined || event.buttons !== 1) return;
    const to = { row: Number(row), column: Number(column) };
    event.preventDefault();
    moveTo(to, event.shiftKey || event.type !== 'mousedown' ? placeNow('anchor') : to);
    input.current?.focus({ preventScroll: true });
  }

  const [sheet, cursor, refusals] = [sheetNow(), placeNow('cursor'), refusalsNow()];
  useLayoutEffect(() => {
    const cell = holder.current?.querySelector<HTMLElement>('.cursor');
    if (!cell || !input.current) return;
    cell.scrollIntoView({ block: 'nearest' });
    const { offsetLeft: left, offsetTop: top, offsetWidth: width, offsetHeight: height } = cell;
    for (const [name, pixels] of Object.entries({ left, top, width, height }))
      input.current.style.setProperty(name, `${pixels}px`);
  }, [sheet.mode, cursor.row, cursor.column, isEditing.value]);

  const shown = refusalAt(cursor) ?? refusals.at(-1);
  const results = { afloat: data, analysis: more, isStale: isMoreStale };
  return (
    <div class="load-editor" {...{ 'onmenu-action': takeMenuAction }}>
      <Readings {...results} />
      <div class="sheet">
        <div class="toolbar" onMouseDown={(event) => (event.preventDefault(), input.current?.focus())}>
          {sheets.map(({ mode }) => (
            <button tabIndex={-1} aria-pressed={mode === sheet.mode} onClick={() => (commit(), (chosen.value = mode))}>
              {word(mode)}
            </button>
          ))}
        </div>
        <div
          class="cells"
          ref={holder}
          onScroll={({ currentTarget }) => (scrolled.value = currentTarget.scrollTop)}
          onMouseDown={point}
          onMouseOver={point}
          onDblClick={() => isEditing.value || startEditing()}
        >
          <Grid
            key={sheet.mode}
            sheet={sheet}
            cursor={cursor}
            anchor={placeNow('anchor')}
            refusals={refusals}
            inView={[scrolled.value, scrolled.value + room]}
          />
          {sheet.rows.length === 0 && <p class="empty">{word('There are no ground points. F4 adds one.')}</p>}
          <input
            ref={input}
            data-focus
            aria-label="Cell"
            class={`${isEditing.value ? 'editing' : 'idle'}${sheet.columns[cursor.column].numeric ? ' number' : ''}`}
            autocomplete="off"
            spellcheck={false}
            onInput={() => (isEditing.value = true)}
            onKeyDown={(event) => takeKey(event) && event.preventDefault()}
            onCopy={copy}
            onPaste={paste}
            onBlur={() => document.hasFocus() && commit()}
          />
        </div>
        <Problem text={shown && `${sheet.rows.at(shown.row)?.cells[0] ?? ''}: ${shown.reason}`} />
      </div>
      <div class="outcome">
        <Results {...results} tank={sheet.mode === 'Tank' ? sheet.rows.at(cursor.row)?.cells[0] : undefined} />
        <Strength {...results} />
      </div>
      <div
        class="key-menu"
        role="toolbar"
        aria-label="Keys"
        onMouseDown={(event) => (event.preventDefault(), input.current?.focus())}
      >
        {keyActions().map(({ keys, label, act: perform }) => (
          <button class="plain" tabIndex={-1} onClick={() => attempt(Promise.resolve(perform()))}>
            <kbd>{keys.join(' or ').replace(/(?<=Ins)ert|(?<=Del)ete|(?<=Esc)ape/g, '')}</kbd> {word(label)}
          </button>
        ))}
      </div>
    </div>
  );
}
