import { useSignalEffect } from '@preact/signals';
import type { JSX } from 'preact';
import { useLayoutEffect } from 'preact/hooks';
import { request } from '../channel.js';
import { Console } from '../console/console.js';
import { Modals } from '../dialogs/modal.js';
import { Questions } from '../dialogs/questions.js';
import { PanelPane } from '../panels/panel-pane.js';
import { attempt, dateAndTime, ended, notice, state, word } from '../state.js';
import { Footer, FunctionKeys } from './footer.js';
import { MenuBar } from './menu-bar.js';
import { listenToWindow } from './shortcuts.js';

const NOTICE_MILLISECONDS = 5000;

function Recovery(): JSX.Element | null {
  if (!state.recovery.value) return null;
  const { vessel, saved } = state.recovery.value;
  return (
    <div class="banner" role="alert">
      <span>
        {word('The last run ended without closing. Its condition was kept:')} <b>{vessel}</b>, {dateAndTime(saved)}
      </span>
      <button class="primary" onClick={() => attempt(request('recover', { wanted: true }))}>
        {word('Restore')}
      </button>
      <button onClick={() => attempt(request('recover', { wanted: false }))}>{word('Discard')}</button>
    </div>
  );
}

function Notice(): JSX.Element | null {
  const dismiss = (): void => (notice.value = undefined);
  useSignalEffect(() => {
    const timer = notice.value && setTimeout(dismiss, NOTICE_MILLISECONDS * (notice.value.isError ? 3 : 1));
    return () => clearTimeout(timer);
  });
  if (!notice.value) return null;
  return (
    <div class={`notice popup${notice.value.isError ? ' error' : ''}`} role="status" onClick={dismiss}>
      {notice.value.text}
    </div>
  );
}

export function App(): JSX.Element {
  useLayoutEffect(listenToWindow, []);
  return (
    <div class="app" inert={ended.value !== undefined}>
      <MenuBar />
      <Recovery />
      <main>
        <Console />
        <PanelPane />
      </main>
      <FunctionKeys />
      <Footer />
      <Notice />
      {ended.value ? (
        <div class="ended" role="alert">
          <p>{ended.value}</p>
        </div>
      ) : (
        [<Questions />, <Modals />]
      )}
    </div>
  );
}
