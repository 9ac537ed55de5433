import type { MenuEntry, WindowAction } from '../../engine/commands/window/menus.js';
import { request } from '../channel.js';
import { pasteIntoConsole } from '../console/command-line.js';
import { commandLine, draft, isFinding, setDraft } from '../console/draft.js';
import { terminal } from '../console/terminal.js';
import { lastCommandOf } from '../console/vocabulary.js';
import { showAbout, showKeys } from '../dialogs/about.js';
import { showConditions } from '../dialogs/conditions.js';
import { showFileList } from '../dialogs/file-list.js';
import { pickFileToWrite, pickPath } from '../dialogs/path-picker.js';
import { showPrinterSetup } from '../dialogs/printer-setup.js';
import { openLocalPanel, showConsole } from '../panels/open-panels.js';
import { attempt, changeSettings, enter, fontSize, maximizedFontSize, state, USUAL_FONT_SIZE } from '../state.js';

const OPENABLE = [
  'rf',
  'gf',
  'gf1',
  'gf2',
  'vessel',
  'sav',
  'lf',
  'wiz',
  'wizli',
  'pf',
  'stl',
  'obj',
  '3dm',
  'igs',
  'iges',
  'stp',
  'step',
  '*',
];

async function open(
  as: 'project' | 'edit' | 'folder',
  title: string,
  extensions: string[],
  known?: string,
): Promise<void> {
  const path =
    known ?? (await pickPath({ title, extensions, wants: as === 'folder' ? 'folder' : 'file', mustExist: true }));
  if (path) await request('open', { path, as });
}

/** Asks for a file to write, and runs the command that `commandFor` makes of its name. */
async function write(title: string, extension: string, commandFor: (name: string) => string): Promise<void> {
  const name = await pickFileToWrite(title, extension);
  if (name) enter(commandFor(name));
}

/** With no report open, the menus act on what the screen shows. */
const currentOutput = (): string => (state.status.value?.report ? '' : ' /SCREEN');

const isInConsole = (): boolean => document.activeElement === commandLine() || document.activeElement === document.body;

/** A panel that has the focus may take an action for itself, by cancelling this event. */
const isLeftToUs = (action: string): boolean =>
  document.activeElement?.dispatchEvent(
    new CustomEvent('menu-action', { detail: action, bubbles: true, cancelable: true }),
  ) ?? true;

const ACTIONS: Readonly<Record<WindowAction, (argument?: string) => void | Promise<void>>> = {
  open: (path) => open('project', 'Open', OPENABLE, path),
  editFile: () => open('edit', 'Edit a file', ['rf', 'lf', 'wiz', 'wizli', 'sav', 'gf', 'txt', '*']),
  changeFolder: () => open('folder', 'Change directory', []),
  library: () => showFileList('libraries'),
  wizards: (category) => showFileList('wizards', category),
  examples: () => showFileList('examples'),
  conditions: showConditions,
  saveFile: () => write('Save condition as', 'sav', (name) => `SAVE ${name}`),
  openReport: () => write('Open a report', 'pf', (name) => `REPORT ${name}`),
  preview: () => enter(`PRINT PREVIEW${currentOutput()}`),
  print: () => enter(`PRINT${currentOutput()}`),
  export: (kind = 'pdf') => write('Export the report', kind, (name) => `PRINT${currentOutput()} /SAVE:${name}`),
  printerSetup: showPrinterSetup,
  copy: () =>
    terminal.hasSelection()
      ? navigator.clipboard.writeText(terminal.getSelection())
      : void document.execCommand('copy'),
  async paste() {
    const text = await navigator.clipboard.readText();
    if (isInConsole()) pasteIntoConsole(text);
    else document.execCommand('insertText', false, text);
  },
  selectAll: () => (isInConsole() ? terminal.selectAll() : void document.execCommand('selectAll')),
  find() {
    showConsole(false);
    isFinding.value = true;
    document.querySelector<HTMLInputElement>('.find-bar input')?.select();
  },
  theme: (theme) => changeSettings({ theme: theme === 'light' || theme === 'dark' ? theme : 'system' }),
  zoom(step) {
    const size = Number(step) ? Math.round(fontSize()) + Number(step) : USUAL_FONT_SIZE;
    maximizedFontSize.value = undefined;
    changeSettings({ fontSize: Math.max(8, Math.min(32, size)) });
  },
  figures: () => openLocalPanel('figures', 'Figures'),
  reference: () => openLocalPanel('reference', 'Reference', { data: lastCommandOf(draft.value).entry?.name }),
  keys: showKeys,
  about: showAbout,
};

export const isEnabled = ({ needsVessel }: MenuEntry): boolean =>
  !needsVessel || state.status.value?.geometry !== undefined;

/** Does what a menu entry says. */
export function choose({ command, draft: unfinished, action, argument }: MenuEntry): void {
  if (command) enter(command);
  if (action && isLeftToUs(action)) attempt(ACTIONS[action](argument));
  if (!unfinished) return;
  showConsole();
  setDraft(unfinished.replace('_', ''), unfinished.includes('_') ? unfinished.indexOf('_') : undefined);
}
