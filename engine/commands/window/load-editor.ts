import type { Arguments } from '../../language/arguments.js';
import type { Session } from '../../language/session.js';
import { type Condition, vesselOf } from '../../model/condition.js';
import { PlimsollError } from '../../model/errors.js';
import { tanksNamed } from '../part-lists.js';
import { editorPanel } from './edit.js';
import { withNewRow, withoutRow } from './load-edits.js';
import { Entry, type Exchanged, noteCopy, type Refusal } from './load-entry.js';
import { type Afloat, floated, LoadResults } from './load-results.js';
import { type Mode, type Sheet, sheetOf, type TankView } from './load-sheets.js';
import { screenFor } from './panels.js';

export interface LoadEditorData extends Afloat {
  readonly sheets: readonly Sheet[];
  readonly hasHelp: boolean;
  readonly canUndo: boolean;
  readonly canRedo: boolean;
}

/** Changes to the loads, each of which floats the ship again and can be undone. */
class LoadEditing {
  private undone: Condition[] = [];
  private earlier: Condition[] = [];
  private latest?: Condition;
  private readonly exchanged: Exchanged = new WeakMap();

  constructor(
    private readonly session: Session,
    private readonly view: TankView,
  ) {}

  /** The condition that the sheets show: afloat, if it floats. */
  get shown(): Condition {
    const afloat = floated(this.session.condition);
    return afloat instanceof PlimsollError ? this.session.condition : afloat;
  }

  /** Stepping back over a change that was made elsewhere would silently drop it. */
  can(way: 'undo' | 'redo'): boolean {
    return this.latest === this.session.condition && (way === 'undo' ? this.earlier : this.undone).length > 0;
  }

  step(way: 'undo' | 'redo'): void {
    if (!this.can(way)) return;
    const [from, to] = way === 'undo' ? [this.earlier, this.undone] : [this.undone, this.earlier];
    to.push(this.session.condition);
    this.take(from.splice(-1)[0]);
  }

  change(condition: Condition): void {
    const before = this.session.condition;
    if (condition === before) return;
    const afloat = floated(condition);
    this.earlier = [...(before === this.latest ? this.earlier.slice(-500) : []), before];
    this.undone = [];
    this.take(afloat instanceof PlimsollError ? condition : afloat);
  }

  /** Puts in a cell, or tab-separated rows from that cell on. */
  enter(mode: Mode, top: number, left: number, text: string): Refusal[] {
    const entry = new Entry(this.shown, mode, this.view, this.exchanged);
    entry.enter(top, left, text);
    if (entry.condition !== this.shown) this.change(entry.condition);
    return entry.refusals;
  }

  copied(mode: Mode, left: number, right: number): void {
    noteCopy(this.exchanged, this.shown, sheetOf(mode, this.shown, this.view), this.view, [left, right]);
  }

  private take(condition: Condition): void {
    const before = this.session.condition;
    this.session.condition = this.latest = condition;
    this.session.remember(before);
  }
}

/** LOAD EDIT */
export function openLoadEditor(args: Arguments, session: Session, names?: readonly string[]): Promise<void> {
  const view: TankView = { ullage: false, listed: names && tanksNamed(session, names).map(({ name }) => name) };
  const modes: Mode[] = args.flag('NOGROUND') ? ['Tank', 'Weight'] : ['Tank', 'Weight', 'Ground Point'];
  const helpName = args.option('HELP')?.name('a file name');
  const help = helpName && session.files.find(helpName, ['.txt']);
  vesselOf(session.condition);
  args.end();
  if (session.interpreter.inspector) return Promise.resolve();
  const screen = screenFor(session, 'LOAD EDIT', 'LOAD and ADD set loads without it.');
  const [editing, results] = [new LoadEditing(session, view), new LoadResults(session)];
  const modeNamed = (name: string): Mode => modes.find((mode) => mode === name) ?? 'Tank';
  const data = (): LoadEditorData => {
    const sheets = modes.map((mode) => sheetOf(mode, editing.shown, view));
    return {
      ...results.afloat(),
      sheets: sheets.filter(({ mode, rows }) => mode !== 'Tank' || rows.length > 0),
      hasHelp: help !== undefined,
      canUndo: editing.can('undo'),
      canRedo: editing.can('redo'),
    };
  };
  const actions: Record<string, (...values: string[]) => unknown> = {
    enter: (mode, row, column, text) => editing.enter(modeNamed(mode), Number(row), Number(column), text),
    copied: (mode, left, right) => editing.copied(modeNamed(mode), Number(left), Number(right)),
    append: (mode) => mode !== 'Tank' && editing.change(withNewRow(editing.shown, modeNamed(mode))),
    remove: (mode, row) =>
      sheetOf(modeNamed(mode), editing.shown, view).rows.at(Number(row))?.deletable &&
      editing.change(withoutRow(session.condition, modeNamed(mode), Number(row))),
    undo: () => editing.step('undo'),
    redo: () => editing.step('redo'),
    gauge: () => (view.ullage = !view.ullage),
    help: () => help && screen.openPanel(editorPanel(session, help, true), false),
  };
  return screen.openPanel(
    { kind: 'loads', title: 'Load Editor', live: true, maximized: true, data, more: () => results.analysis(), actions },
    !session.interpreter.isTyped,
  );
}
