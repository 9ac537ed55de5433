import { closeReport, interruptReport } from '../../../engine/commands/open-report.js';
import { splashImage } from '../../../engine/commands/window/appearance.js';
import { librariesOf, wizardsOf } from '../../../engine/commands/window/library.js';
import { pathArgument } from '../../../engine/commands/window/menus.js';
import { KEPT_LANGUAGE } from '../../../engine/commands/words/language.js';
import { abandonMessages } from '../../../engine/commands/window/message.js';
import { complete } from '../../../engine/language/completion.js';
import type { Session } from '../../../engine/language/session.js';
import { PlimsollError } from '../../../engine/model/errors.js';
import { createSession, runStartupFiles } from '../../node-session.js';
import type { Handlers, Input, Settings } from '../protocol.js';
import { causeOf, replyTo } from '../wire.js';
import { type EngineStart, type FromEngine, type Snapshot, STOPS, type ToEngine } from './link.js';
import { OpenPanels } from './open-panels.js';
import { commandsForDrop, commandsToOpen, examplesOf, listFolder } from './opening.js';
import { Outbox } from './outbox.js';
import { applyPrinterSetup, openPreview } from './preview.js';
import { Publisher } from './publisher.js';
import { Turns } from './turns.js';
import { WindowScreen } from './window-screen.js';

const PROGRESS_MILLISECONDS = 100;
const FILE_LISTS = { wizards: wizardsOf, libraries: librariesOf, examples: examplesOf };

/** The engine behind the window. */
export class WindowEngine {
  private readonly session: Session;
  private readonly outbox: Outbox;
  private readonly panels: OpenPanels;
  private readonly screen: WindowScreen;
  private readonly publisher: Publisher;
  /** Typed lines wait for one another. Panels need only the session, which a run lends while it waits for the user. */
  private readonly lineTurns = new Turns();
  private readonly sessionTurns = new Turns();
  /** The count of stops under which the present work began. */
  private stops: number;
  private progressAt = 0;
  private runs = 0;
  private settings?: Settings;

  constructor(
    private readonly start: EngineStart,
    post: (message: FromEngine) => void,
  ) {
    const { shared } = start;
    const outbox = (this.outbox = new Outbox(post, shared));
    this.stops = Atomics.load(shared, STOPS);
    this.panels = new OpenPanels(outbox, this.sessionTurns, () => this.session.condition);
    const refresh = (): Promise<void> => this.publisher.refresh();
    const screen = (this.screen = new WindowScreen(
      () => this.session,
      outbox,
      this.panels,
      this.sessionTurns,
      refresh,
    ));
    this.session = createSession(start, {
      screen,
      show: (block) => screen.show(block),
      preview: (report) => openPreview(this.session, report),
      ask: (prompt) => screen.ask(prompt),
      pause: (seconds) => screen.pause(seconds),
      progress: (label, share) => this.progress(label, share),
      stopRequested: () => (outbox.flushIfDue(), Atomics.load(shared, STOPS) !== this.stops),
    });
    this.publisher = new Publisher(this.session, outbox, screen, this.panels);
    this.takeSettings(start.settings);
    void this.work(this.stops, () => this.begin());
  }

  receive(message: ToEngine): void {
    const { stops } = message;
    switch (message.type) {
      case 'enter':
        return void this.work(stops, () => this.enter(message.text));
      case 'open':
        return void this.work(stops, () => this.open({ path: message.path, as: 'project' }));
      case 'restore':
        return void this.work(stops, () => this.restore(message.snapshot, message.name, message.chdir));
      case 'stop':
        this.outbox.post({ type: 'stopHeard' });
        this.screen.stop();
        return void this.work(stops, () => this.abandonEntry());
      case 'settings':
        return this.takeSettings(message.settings);
      case 'quit':
        this.screen.stop();
        return void this.work(stops, () => void (this.session.hasQuit = true));
      case 'answer':
        return this.screen.answer(message.id, message);
      case 'closePanel':
        return this.panels.close(message.panel);
      case 'request':
        return void replyTo(message, this.handlers(stops)).then((reply) => this.outbox.send(reply));
      default:
    }
  }

  private handlers(stops: number): Handlers {
    const { session } = this;
    return {
      complete: ({ line }) => complete(line, session),
      listFolder: ({ folder }) => listFolder(session, folder),
      listFiles: ({ kind }) =>
        FILE_LISTS[kind](session).map((file) => ({
          ...file,
          title: session.word(file.title),
          description: session.word(file.description),
          heading: session.word(file.category),
        })),
      open: (input) => void this.work(stops, () => this.open(input)),
      drop: (input) => void this.work(stops, () => this.enter(commandsForDrop(session, input))),
      allow: ({ path }) => (session.host.files.allowWriting(path), pathArgument(session, path)),
      panelAction: ({ panel, action, values }) => this.forPanel(stops, () => this.panels.act(panel, action, values)),
      panelCommand: ({ text }) => this.forPanel(stops, () => session.run(text)),
    };
  }

  private takeSettings(settings: Settings): void {
    applyPrinterSetup(this.session, settings, this.settings);
    this.settings = settings;
  }

  private async begin(): Promise<void> {
    const { session, start } = this;
    const skin = start.skin ? (await import('../../extensions/skin.js')).wearSkin(start.skin, session) : {};
    await this.publisher.refresh();
    await runStartupFiles(session, [KEPT_LANGUAGE]);
    if (skin.startup) await session.runFile(skin.startup);
    if (skin.command) await session.run(skin.command);
    if (start.file) await this.open({ path: start.file, as: 'project' });
    else if (session.files.inputs.size === 0) this.screen.image ??= splashImage(session);
  }

  /** Lines that were waiting when the user said stop are dropped. */
  private work(stops: number, job: () => void | Promise<void>): Promise<void> {
    const { outbox } = this;
    const run = async (): Promise<void> => {
      if (stops !== Atomics.load(this.start.shared, STOPS)) return;
      this.stops = stops;
      outbox.publish('activity', { busy: true });
      const { errorMode } = this.session.interpreter;
      try {
        await job();
        if (this.session.hasQuit) await closeReport(this.session);
      } catch (error) {
        // A run that was cut short while it trapped errors would leave every later one unseen.
        this.session.interpreter.errorMode = errorMode;
        // A report that cannot be written keeps the program open.
        this.session.hasQuit = false;
        // A slip on the command line spoils no report; a run that ends early does.
        if (error instanceof PlimsollError && error.place) {
          interruptReport(this.session, error.located);
          abandonMessages(this.session);
        }
        this.abandonEntry();
        outbox.print({ kind: 'error', text: causeOf(error) });
      }
      this.screen.endHeader();
      this.stops = Atomics.load(this.start.shared, STOPS);
      await this.publisher.refresh();
      outbox.publish('activity', { busy: false, runs: ++this.runs });
      if (this.session.hasQuit) outbox.post({ type: 'quit' });
    };
    return this.lineTurns.take(() => this.sessionTurns.take(run));
  }

  private forPanel<Result>(stops: number, job: () => Promise<Result>): Promise<Result> {
    return this.sessionTurns.take(async () => {
      if (!this.lineTurns.isTaken) this.stops = stops;
      try {
        return await job();
      } finally {
        await this.publisher.refresh();
      }
    });
  }

  /** An error ends the lines that came with it, as it would in a run file. */
  private async enter(text: string): Promise<void> {
    const { session, publisher } = this;
    for (const line of text.split(/\r\n?|\n/)) {
      if (session.hasQuit) return;
      session.checkpoint();
      this.outbox.print({ kind: 'echo', prompt: publisher.prompt, text: line });
      publisher.wantsMore = (await session.enter(line)) === 'more';
    }
  }

  private abandonEntry(): void {
    this.session.abandonEntry();
    this.publisher.wantsMore = false;
  }

  private async open(input: Input<'open'>): Promise<void> {
    const { text, path } = commandsToOpen(this.session, input);
    if (path) this.outbox.post({ type: 'opened', path });
    if (input.as === 'edit') this.session.host.files.allowWriting(input.path);
    this.abandonEntry();
    if (text) await this.enter(text);
  }

  /** All or nothing. The commands run in the folder where they were saved, since they may name files from it. */
  private async restore({ commands, folder }: Snapshot, name: string, chdir: boolean): Promise<void> {
    const { session } = this;
    const [before, present] = [session.condition, session.files.folder];
    try {
      session.files.folder = folder;
      await session.run(commands, name);
    } catch (error) {
      session.condition = before;
      throw error;
    } finally {
      session.files.folder = present;
    }
    session.remember(before);
    if (chdir) await this.open({ path: folder, as: 'folder' });
    session.message(`${name} is back.`);
  }

  private progress(label: string, share: number): void {
    if (!this.lineTurns.isTaken || performance.now() - this.progressAt < PROGRESS_MILLISECONDS) return;
    this.progressAt = performance.now();
    this.outbox.publish('activity', { busy: true, label, share });
  }
}
