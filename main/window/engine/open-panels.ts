import { availableParallelism } from 'node:os';
import { setTimeout } from 'node:timers/promises';
import type { PanelSource } from '../../../engine/language/screen.js';
import { PlimsollError } from '../../../engine/model/errors.js';
import { causeOf } from '../wire.js';
import type { Outbox } from './outbox.js';
import type { Turns } from './turns.js';

/** Milliseconds that the window gets to draw a panel's data before work on its slower part starts, if cores are few. */
const HEAD_START = availableParallelism() > 3 ? 0 : 30;

interface OpenPanel {
  readonly source: PanelSource;
  readonly opened: number;
  /** Runs that wait for it to close. */
  readonly waiting: (() => void)[];
  shownFor?: unknown;
}

/** The panels that commands have opened. */
export class OpenPanels {
  private readonly panels = new Map<string, OpenPanel>();
  private count = 0;

  constructor(
    private readonly outbox: Outbox,
    private readonly turns: Turns,
    private readonly condition: () => unknown,
  ) {}

  /** Gives the panel's id. */
  async open(source: PanelSource): Promise<string> {
    const id = `${source.kind}:${source.key ?? ''}`;
    const panel = { source, opened: ++this.count, waiting: this.panels.get(id)?.waiting ?? [] };
    this.panels.set(id, panel);
    await this.send(id, panel);
    return id;
  }

  whenClosed(id: string): Promise<void> {
    return new Promise((resume) => this.panels.get(id)?.waiting.push(resume) ?? resume());
  }

  close(id: string): void {
    for (const resume of this.panels.get(id)?.waiting ?? []) resume();
    this.panels.delete(id);
    for (const part of ['panel', 'more']) this.outbox.post({ type: 'forget', keep: `${part} ${id}` });
    this.outbox.send({ type: 'panelClosed', id });
  }

  /** Lets every waiting run go on, with its panel still open. */
  releaseWaiting(): void {
    for (const { waiting } of this.panels.values()) for (const resume of waiting.splice(0)) resume();
  }

  async act(id: string, action: string, values: readonly string[]): Promise<unknown> {
    const panel = this.panels.get(id);
    const actions = panel?.source.actions ?? {};
    if (!panel || !Object.hasOwn(actions, action)) throw new PlimsollError('That panel is no longer open.');
    try {
      return await actions[action](...values);
    } finally {
      // An action may change what a live panel shows without changing the condition.
      panel.shownFor = undefined;
    }
  }

  async refresh(): Promise<void> {
    for (const [id, panel] of this.panels) {
      if (panel.source.live && panel.shownFor !== this.condition()) await this.send(id, panel);
    }
  }

  private async send(id: string, panel: OpenPanel): Promise<void> {
    const { source, opened } = panel;
    const state = { id, kind: source.kind, title: source.title, maximized: source.maximized, opened };
    const content = await (async () => ({ data: await source.data() }))().catch((error: unknown) => ({
      problem: causeOf(error),
    }));
    panel.shownFor = this.condition();
    if (this.panels.get(id) !== panel) return;
    const isMoreStale = source.more !== undefined && 'data' in content;
    this.outbox.send({ type: 'panel', panel: { ...state, ...content, isMoreStale } }, `panel ${id}`);
    if (!isMoreStale) return;
    await setTimeout(HEAD_START);
    // An edit that is waiting goes first, and the refresh after it does the rest.
    if (source.live && this.turns.isWanted) return void (panel.shownFor = undefined);
    // If it fails or is stopped, the window goes on showing it as stale.
    const more = await Promise.resolve()
      .then(() => source.more?.())
      .catch(() => undefined);
    if (more) this.outbox.send({ type: 'panelMore', id, more }, `more ${id}`);
  }
}
