import type { Signal } from '@preact/signals';
import type { WindowEvent } from '../../main/window/protocol.js';
import { nativeShell, request, send } from '../channel.js';
import { print, promptPlace, terminal } from '../console/terminal.js';
import { completePanel, openLocalPanel, removePanel, showConsole, updatePanel } from '../panels/open-panels.js';
import { attempt, ended, maximizedFontSize, state } from '../state.js';
import { themeColour } from './theme.js';

const START_ROWS = 50;

/** The font size at which a character is this many pixels wide. */
function sizeForWidth(pixels: number): number {
  const context = document.createElement('canvas').getContext('2d');
  if (!context) return pixels / 0.6;
  context.font = `100px ${themeColour('mono')}`;
  return (100 * pixels) / context.measureText('M').width;
}

function maximize(characterWidth: number): void {
  maximizedFontSize.value = sizeForWidth(characterWidth);
  if (nativeShell) return attempt(request('shapeWindow', {}));
  moveTo(0, 0);
  resizeTo(screen.availWidth, screen.availHeight);
}

/** An ordinary browser tab cannot be resized, and keeps the size it has. */
function growToStartRows(): void {
  const taller = Math.ceil((START_ROWS - terminal.rows) * promptPlace.value.height);
  if (taller <= 0 || maximizedFontSize.value) return;
  if (nativeShell) attempt(request('shapeWindow', { taller }));
  else resizeBy(0, Math.min(taller, Math.max(0, screen.availHeight - outerHeight)));
}

let hasStarted = false;

/** Like the splash image it gives way to a vessel and to CLS, but not to those of the start-up files. */
function dismissWelcome(): void {
  if (hasStarted) removePanel('welcome');
}

export function receive(event: WindowEvent): void {
  switch (event.type) {
    case 'state': {
      const geometry = state.status.value?.geometry;
      const isFirst = state[event.key].value === undefined;
      (state[event.key] as Signal<unknown>).value = event.value;
      if (event.key === 'welcome' && event.value) openLocalPanel('welcome', 'Welcome', { quietly: true });
      if (event.key === 'status' && isFirst) growToStartRows();
      hasStarted ||= state.activity.value?.busy === false;
      if (!isFirst && state.status.value?.geometry !== geometry) dismissWelcome();
      if (event.key === 'question' && ['line', 'key'].includes(state.question.value?.kind ?? '')) showConsole();
      return;
    }
    case 'output':
      if (!event.replayed && event.items.some(({ kind }) => kind === 'clear')) dismissWelcome();
      if (event.items.some(({ kind }) => kind === 'error' || kind === 'table')) showConsole(false);
      return print(event.items, () => event.replayed || send({ type: 'drawn' }));
    case 'panel':
      return updatePanel(event.panel);
    case 'panelMore':
      return completePanel(event.id, event.more);
    case 'panelClosed':
      return removePanel(event.id);
    case 'maximize':
      return maximize(event.characterWidth);
    case 'ended':
      ended.value ??= event.reason;
      if (event.reason === 'The program has ended.' && !nativeShell) close();
      return;
    case 'reply':
  }
}
