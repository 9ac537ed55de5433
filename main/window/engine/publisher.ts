import { reportsOf } from '../../../engine/commands/open-report.js';
import { savedState } from '../../../engine/commands/state.js';
import { appearanceOf } from '../../../engine/commands/window/appearance.js';
import { watermarkOf } from '../../../engine/commands/window/condition-drawing.js';
import { menusOf } from '../../../engine/commands/window/menus.js';
import { keysOf } from '../../../engine/commands/window/screen.js';
import { WINDOW_WORDS } from '../../../engine/commands/window/window-words.js';
import { baseName } from '../../../engine/language/project-files.js';
import type { Session } from '../../../engine/language/session.js';
import { vocabularyOf } from '../../../engine/language/vocabulary.js';
import { type Condition, EMPTY_CONDITION } from '../../../engine/model/condition.js';
import { measureOf } from '../../../engine/model/units.js';
import { causeOf } from '../wire.js';
import { withKeptGeometry } from './kept-geometry.js';
import type { Snapshot } from './link.js';
import type { OpenPanels } from './open-panels.js';
import type { Outbox } from './outbox.js';
import type { WindowScreen } from './window-screen.js';

const geometryName = ({ vessel, source }: Condition): string | undefined =>
  vessel && (source ? baseName(source.path) : vessel.title || 'Unsaved geometry');

/** Keeps the window, and the journal, up to date with a session. */
export class Publisher {
  /** The typed lines so far are not yet whole. */
  wantsMore = false;
  private condition = EMPTY_CONDITION;
  private journalled = EMPTY_CONDITION;
  private journalProblem?: string;
  private commandCount = 0;
  private watermarkFor: unknown[] = [];

  constructor(
    private readonly session: Session,
    private readonly outbox: Outbox,
    private readonly screen: WindowScreen,
    private readonly panels: OpenPanels,
  ) {}

  get prompt(): string {
    return this.wantsMore ? '…' : `${this.session.interpreter.modes.at(-1)?.name ?? ''}>`;
  }

  async refresh(): Promise<void> {
    const { session, outbox, screen } = this;
    await this.panels.refresh();
    const { condition, commands } = session;
    const { units, vessel } = condition;
    if (vessel && vessel !== this.condition.vessel && screen.showsGraph) screen.image = undefined;
    if (commands.commands.length !== this.commandCount) outbox.publish('vocabulary', vocabularyOf(session));
    this.commandCount = commands.commands.length;
    outbox.publish('appearance', { ...appearanceOf(session) });
    outbox.publish('backdrop', { muting: screen.muting, image: screen.image });
    outbox.publish('menus', menusOf(session));
    outbox.publish('words', Object.fromEntries(WINDOW_WORDS.map((english) => [english, session.word(english)])));
    outbox.publish('keys', Object.fromEntries(keysOf(session)));
    outbox.publish('status', {
      prompt: this.prompt,
      inMode: session.interpreter.modes.length > 0,
      units: `${measureOf('length', units).unit}, ${units.weight}`,
      geometry: geometryName(condition),
      report: baseName(reportsOf(session).open?.path ?? '') || undefined,
      folder: session.files.folder,
    });
    this.drawWatermark();
    // Inside Part Maker the geometry is half made, and the journal keeps what was there before.
    if (condition !== this.journalled && session.interpreter.modes.length === 0)
      this.journal((this.journalled = condition));
    this.condition = condition;
    outbox.flush();
  }

  private drawWatermark(): void {
    const { vessel, selection } = this.session.condition;
    const { showsGraph } = this.screen;
    const inputs = [vessel, selection, showsGraph];
    if (inputs.every((each, at) => each === this.watermarkFor[at])) return;
    this.watermarkFor = inputs;
    this.outbox.publish('watermark', vessel && showsGraph ? watermarkOf(vessel, selection) : undefined);
  }

  private journal(condition: Condition): void {
    const { session, outbox } = this;
    const vessel = geometryName(condition);
    let snapshot: Snapshot | undefined;
    try {
      snapshot = vessel
        ? { vessel, folder: session.files.folder, commands: savedState(session, withKeptGeometry(condition)) }
        : undefined;
    } catch (error) {
      if (this.journalProblem !== causeOf(error))
        outbox.print({ kind: 'warning', text: `This condition is not in the journal: ${causeOf(error)}` });
      this.journalProblem = causeOf(error);
    }
    outbox.post({ type: 'journal', snapshot });
  }
}
