import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { PlimsollError } from '../../engine/model/errors.js';
import type { SessionOptions } from '../node-session.js';
import { homeFolder, VERSION } from '../paths.js';
import { HISTORY_LINES, RECENT_FILES, Store } from '../store/store.js';
import type { FromEngine, Snapshot } from './engine/link.js';
import { EngineThread } from './engine-thread.js';
import { spoolerPrinters } from './printers.js';
import { type Handlers, type Output, parseMessage, SETTINGS, type Settings, type WindowState } from './protocol.js';
import { encode, replyTo } from './wire.js';

const DEFAULT_SETTINGS: Settings = {
  theme: 'system',
  fontSize: 13,
  split: 0.46,
  splash: 'new',
  seenVersion: '',
  primary: '',
  secondary: '',
  paper: '',
  footer: '',
  logo: '',
  folder: '',
};

/** Characters of output kept for a window that reconnects, and of a line kept in the history. */
const BACKLOG = 1_000_000;
const LONGEST_REMEMBERED = 2000;
/** Milliseconds that the engine gets to write an open report. */
const CLOSING_TIME = 15_000;

export interface DesktopOptions extends Omit<SessionOptions, 'folder'> {
  /** The folder of the last run, unless given. */
  readonly folder?: string;
  readonly file?: string;
  readonly skin?: string;
}

/** What differs between Electron and a browser. */
export interface Shell {
  /** Native dialogs and printing. */
  readonly handlers?: Handlers;
  /** QUIT was given. */
  quit(): void;
}

/** The program behind the window, the same in both shells: the store, the engine's thread and the state to show. */
export class Desktop {
  private readonly store: Store;
  private engine: EngineThread;
  private window?: (json: string) => void;
  private readonly kept = new Map<string, string>();
  private backlog: string[] = [];
  private settings: Settings;
  private history: string[];
  private recent: string[];
  private snapshot?: Snapshot;
  private recovery?: Snapshot & { readonly forget?: () => void };
  private recovered = false;
  private hasQuit = false;
  private onQuit = (): void => this.shell.quit();

  constructor(
    private readonly options: DesktopOptions,
    private readonly shell: Shell,
  ) {
    const store = (this.store = new Store(join(homeFolder(), 'plimsoll.db'), (text) =>
      this.print({ kind: 'warning', text }),
    ));
    const valid = Object.entries(store.settings()).map(
      ([name, value]) => SETTINGS.partial().safeParse({ [name]: value }).data,
    );
    this.settings = valid.reduce<Settings>((all, one) => ({ ...all, ...one }), DEFAULT_SETTINGS);
    this.engine = this.startEngine(options.folder, options.file);
    const { splash, seenVersion } = this.settings;
    const welcome = !options.file && !options.skin && splash !== 'off' && (splash === 'on' || seenVersion !== VERSION);
    this.changeSettings(welcome ? { seenVersion: VERSION } : {});
    this.publish('welcome', welcome);
    this.publish('shell', { native: shell.handlers !== undefined, version: VERSION });
    this.publish('history', (this.history = store.history()));
    this.publish('recent', (this.recent = store.recent()));
    const abandoned = store.abandoned();
    if (abandoned) this.offer({ ...abandoned, forget: () => store.forgetAbandoned(abandoned) }, abandoned.saved);
  }

  /** Takes a message from the window, whose events go to `window` from its hello on. */
  receive(json: unknown, window: (json: string) => void): void {
    const message = parseMessage(json);
    switch (message.type) {
      case 'refused':
        if (message.id === undefined) return this.print({ kind: 'error', text: message.reason });
        return window(encode({ type: 'reply', id: message.id, error: message.reason }));
      case 'hello':
        return this.attach(window);
      case 'drawn':
        return this.engine.drawn(1);
      case 'stop':
        return this.engine.stop();
      case 'request': {
        const handlers = { ...this.handlers(), ...this.shell.handlers };
        if (!handlers[message.name]) return this.engine.send(message);
        return void replyTo(message, handlers).then((reply) => window(encode(reply)));
      }
      default:
        this.engine.send(message);
        if (message.type === 'enter' && message.typed) this.remember(message.text);
    }
  }

  /** The engine runs on with no window. */
  detach(): void {
    this.window = undefined;
    this.engine.drawn(Infinity);
  }

  open(path: string): void {
    this.engine.send({ type: 'open', path });
  }

  /** An open report is written first. A close that the user meant leaves nothing to recover. */
  async close(meant: boolean): Promise<void> {
    this.detach();
    if (!this.hasQuit) {
      let timer: NodeJS.Timeout | undefined;
      await new Promise<void>((resolve) => {
        [this.onQuit, timer] = [resolve, setTimeout(resolve, CLOSING_TIME)];
        this.engine.quit();
      });
      clearTimeout(timer);
    }
    this.engine.end();
    if (meant) this.store.journal(undefined);
    this.store.close();
  }

  private attach(window: (json: string) => void): void {
    this.detach();
    this.window = window;
    this.publish('history', this.history);
    for (const json of this.kept.values()) window(json);
    for (const json of this.backlog) window(`{"replayed":true,${json.slice(1)}`);
    this.kept.delete('welcome');
  }

  private handlers(): Handlers {
    const { store } = this;
    return {
      changeSettings: (changes) => this.changeSettings(changes),
      listPrinters: spoolerPrinters,
      listConditions: () => store.revisions(),
      deleteCondition: ({ revision }) => store.deleteRevision(revision),
      saveCondition: ({ name, note }) => {
        if (!this.snapshot) throw new PlimsollError('There is no condition to save. READ a vessel first.');
        store.addRevision(name, note, this.snapshot);
      },
      loadCondition: ({ revision }) => {
        const snapshot = store.revision(revision);
        this.engine.send({
          type: 'restore',
          snapshot,
          name: `${snapshot.name}, revision ${snapshot.number},`,
          chdir: false,
        });
      },
      recover: ({ wanted }) => {
        if (!this.recovery) return;
        const { forget, ...snapshot } = this.recovery;
        if (wanted) this.engine.send({ type: 'restore', snapshot, name: 'The last condition', chdir: true });
        else forget?.();
        // It stays in the store until the restored condition is there too.
        this.recovery = wanted ? this.recovery : undefined;
        this.recovered = wanted;
        this.publish('recovery', undefined);
      },
    };
  }

  private startEngine(given?: string, file?: string): EngineThread {
    const { library, allowWrite, plugin, skin } = this.options;
    const folder = given ?? [this.settings.folder, homeFolder()].find(existsSync) ?? process.cwd();
    return new EngineThread(
      { folder, file, library, allowWrite, plugin, skin, settings: this.settings },
      (message) => this.fromEngine(message),
      (cause) => this.restartEngine(cause),
    );
  }

  private restartEngine(cause: string): void {
    const { snapshot } = this;
    this.print({ kind: 'error', text: `The engine has been started again, because ${cause}.` });
    for (const key of this.kept.keys()) {
      if (!key.startsWith('panel ')) continue;
      this.kept.delete(key);
      this.window?.(encode({ type: 'panelClosed', id: key.slice('panel '.length) }));
    }
    this.publish('question', undefined);
    this.publish('heldDialog', undefined);
    // An engine that fails before it has done anything would only fail again.
    if (!this.kept.delete('status'))
      return this.window?.(encode({ type: 'ended', reason: `The engine cannot start: ${cause}.` }));
    this.engine = this.startEngine();
    if (snapshot) this.offer(snapshot, new Date().toISOString());
  }

  private offer(recovery: NonNullable<Desktop['recovery']>, saved: string): void {
    this.recovery = recovery;
    this.publish('recovery', { vessel: recovery.vessel, saved });
  }

  private fromEngine(message: FromEngine): void {
    switch (message.type) {
      case 'event':
        if (message.keep) this.kept.set(message.keep, message.json);
        return this.window?.(message.json);
      case 'forget':
        return void this.kept.delete(message.keep);
      case 'output':
        if (message.clears) this.backlog = [];
        this.keepOutput(message.json);
        return this.window ? this.window(message.json) : this.engine.drawn(1);
      case 'journal':
        this.store.journal((this.snapshot = message.snapshot));
        if (this.recovered) this.recovery?.forget?.();
        return void (this.recovered = false);
      case 'opened':
        this.store.addRecent(message.path);
        this.recent = [...new Set([message.path, ...this.recent])].slice(0, RECENT_FILES);
        return this.publish('recent', this.recent);
      case 'settings':
        return this.changeSettings(message.changes);
      case 'quit':
        this.window?.(encode({ type: 'ended', reason: 'The program has ended.' }));
        this.hasQuit = true;
        return this.onQuit();
      default:
    }
  }

  private remember(text: string): void {
    if (!text.trim() || text.includes('\n') || text.length > LONGEST_REMEMBERED || text === this.history.at(-1)) return;
    this.history = [...this.history.slice(1 - HISTORY_LINES), text];
    this.store.addHistory(text);
  }

  private changeSettings(changes: Partial<Settings>): void {
    this.settings = { ...this.settings, ...changes };
    this.store.saveSettings(changes);
    this.publish('settings', this.settings);
    this.engine.send({ type: 'settings', settings: this.settings });
  }

  private publish<Key extends keyof WindowState>(key: Key, value: WindowState[Key]): void {
    const json = encode({ type: 'state', key, value });
    this.kept.set(key, json);
    this.window?.(json);
  }

  private print(item: Output): void {
    const json = encode({ type: 'output', items: [item], replayed: true });
    this.keepOutput(json);
    this.window?.(json);
  }

  private keepOutput(json: string): void {
    this.backlog.push(json);
    let size = this.backlog.reduce((sum, each) => sum + each.length, 0);
    while (size > BACKLOG && this.backlog.length > 1) size -= this.backlog.shift()?.length ?? 0;
  }
}
