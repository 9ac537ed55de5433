import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { _electron, type Browser, chromium, expect as strictExpect, type Page } from '@playwright/test';
import { PROGRAM_FOLDER } from '../../main/paths.js';
import { findBrowser } from '../../main/window/browser/find-browser.js';
import { installedElectron } from '../../main/window/start.js';
import { BIN } from '../support/engine.js';
import { scratchFolder } from '../support/folders.js';

/** It waits long, since only a hang should fail a test. */
export const expect = strictExpect.configure({ timeout: Number(process.env.PLIMSOLL_PATIENCE ?? 60_000) });

export const BARGE = 'READ ^^assets\\examples\\barge.gf';

let browser: Promise<Browser> | undefined;

/** One for all the tests of a worker; Playwright closes it when the worker ends. */
export function sharedBrowser() {
  const executablePath = findBrowser();
  if (!executablePath)
    throw new Error('THE WINDOW CANNOT BE TESTED: install Chromium, Chrome or Edge, or set PLIMSOLL_BROWSER.');
  return (browser ??= chromium.launch({ executablePath, args: ['--enable-unsafe-swiftshader'] }));
}

export interface Start {
  files?: Record<string, string | Uint8Array>;
  folder?: string;
  home?: string;
  args?: string[];
  env?: Record<string, string>;
}

/** The browser shell with no page yet. */
export async function startProgram({
  files,
  folder = scratchFolder(files),
  home = scratchFolder(),
  args = [],
  env,
}: Start = {}) {
  const child = spawn(process.execPath, [BIN, ...args, '--browser', '--no-open'], {
    cwd: folder,
    env: { ...process.env, ...env, PLIMSOLL_HOME: home },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const [address] = (await once(createInterface({ input: child.stdout }), 'line')) as [string];
  return { child, address, folder, home };
}

export async function kill(child: ChildProcess) {
  if (child.exitCode === null && child.signalCode === null && child.kill('SIGKILL')) await once(child, 'exit');
}

async function inBrowser(start: Start) {
  const { child, address, folder, home } = await startProgram(start);
  const context = await (
    await sharedBrowser()
  ).newContext({ viewport: { width: 1400, height: 890 }, permissions: ['clipboard-read', 'clipboard-write'] });
  const page = await context.newPage();
  return { child, folder, home, page, show: () => page.goto(address), end: () => context.close() };
}

async function inElectron(
  executablePath: string,
  { files, folder = scratchFolder(files), home = scratchFolder(), args = [], env: own }: Start,
) {
  const env = { ...(process.env as Record<string, string>), ...own, PLIMSOLL_HOME: home };
  const app = await _electron.launch({
    executablePath,
    args: [PROGRAM_FOLDER, `--folder=${folder}`, ...args],
    cwd: folder,
    env,
  });
  return {
    child: app.process(),
    folder,
    home,
    page: await app.firstWindow(),
    show: () => undefined,
    end: () => undefined,
  };
}

/** The built program with its window open. PLIMSOLL_SHELL=electron takes Electron, where its binary is installed. */
export async function openWindow(start: Start = {}) {
  const electron = process.env.PLIMSOLL_SHELL === 'electron' ? installedElectron() : undefined;
  const { child, folder, home, page, show, end } = await (electron ? inElectron(electron, start) : inBrowser(start));
  const faults: string[] = [];
  page.setDefaultTimeout(Number(process.env.PLIMSOLL_PATIENCE ?? 60_000));
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('console', (message) => /Content Security Policy/.test(message.text()) && faults.push(message.text()));
  page.on(
    'request',
    (request) => /^(?:http:\/\/127\.0\.0\.1:|data:|blob:|plimsoll:)/.test(request.url()) || faults.push(request.url()),
  );
  await show();
  const window = new Window(page, child, folder, home, async () => {
    await kill(child);
    await end();
    expect(faults).toEqual([]);
  });
  await window.idle();
  return window;
}

export class Window {
  readonly line;
  readonly screen;
  readonly dialog;

  constructor(
    readonly page: Page,
    readonly child: ChildProcess,
    readonly folder: string,
    readonly home: string,
    /** Kills the program, and fails if the page threw or reached for the network. */
    readonly close: () => Promise<void>,
  ) {
    this.line = page.locator('#command-line');
    this.screen = page.locator('.xterm-rows');
    this.dialog = page.locator('dialog[open]').last();
  }

  idle() {
    return this.page.locator('footer[data-busy=false]').waitFor();
  }

  /** Types a line, or pastes several, without waiting for them to run. */
  async type(text: string) {
    if (text.includes('\n')) return this.paste(`${text}\n`, this.line);
    await this.line.fill(text);
    await this.line.press('Enter');
  }

  /** As `type`, and waits until the engine has done. */
  async run(text: string) {
    const footer = this.page.locator('footer');
    await this.idle();
    const before = await footer.getAttribute('data-runs');
    await this.type(text);
    await this.page.locator(`footer[data-busy=false]:not([data-runs="${before}"])`).waitFor();
  }

  paste(text: string, into = this.page.locator(':focus')) {
    return into.evaluate((element, pasted) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData('text/plain', pasted);
      element.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true, cancelable: true }));
    }, text);
  }

  async menu(...labels: string[]) {
    for (const name of labels) await this.page.locator(`[role=menuitem][aria-label="${name}"]`).last().click();
  }

  press(name: string) {
    return this.dialog.getByRole('button', { name, exact: true }).click();
  }

  field(name: string) {
    return this.dialog.getByLabel(name, { exact: true });
  }

  panel(name: string) {
    return this.page.locator(`[role=tabpanel][aria-label="${name}"]`);
  }

  /** With PLIMSOLL_SHOTS naming a folder, saves the window there in both themes. */
  async shot(name: string) {
    const folder = process.env.PLIMSOLL_SHOTS;
    if (!folder) return;
    mkdirSync(folder, { recursive: true });
    for (const colorScheme of ['dark', 'light'] as const) {
      await this.page.emulateMedia({ colorScheme });
      await this.page.waitForTimeout(400);
      await this.page.screenshot({ path: join(folder, `${name}-${colorScheme}.png`) });
    }
  }
}
