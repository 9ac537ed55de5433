import { useSignal } from '@preact/signals';
import type { ComponentType, JSX } from 'preact';
import { useErrorBoundary, useLayoutEffect, useMemo, useRef } from 'preact/hooks';
import type { PanelState } from '../../main/window/protocol.js';
import { messageOf, request } from '../channel.js';
import { attempt, changeSettings, state, word } from '../state.js';
import { PANELS } from './index.js';
import {
  activeId,
  closePanel,
  focusWanted,
  guards,
  maximizedIds,
  panels,
  setMaximized,
  showPanel,
} from './open-panels.js';
import type { PanelProps } from './panel.js';

function Panel({
  panel: { id, kind, title, data, problem, opened, more, isMoreStale = false },
}: {
  panel: PanelState;
}): JSX.Element {
  const loaded = useSignal<{ View?: ComponentType<PanelProps<never>>; failure?: string }>({});
  const [crash] = useErrorBoundary() as [unknown, () => void];
  const element = useRef<HTMLDivElement>(null);
  const ways = useMemo(
    () => ({
      act: <Result,>(action: string, ...values: string[]) =>
        request('panelAction', { panel: id, action, values }) as Promise<Result>,
      run: (text: string) => request('panelCommand', { panel: id, text }),
      close: () => attempt(closePanel(id)),
    }),
    [id],
  );
  useLayoutEffect(() => {
    PANELS[kind]().then(
      (View) => (loaded.value = { View }),
      (error: unknown) => (loaded.value = { failure: messageOf(error) }),
    );
  }, [kind]);
  const { View, failure } = loaded.value;
  const wantsFocus = focusWanted.value === id;
  useLayoutEffect(() => {
    if (!wantsFocus) return;
    // While the view is loading the panel itself has the focus, so that no key goes to the one behind it.
    if (View ?? failure) focusWanted.value = undefined;
    (element.current?.querySelector<HTMLElement>('[data-focus]') ?? element.current)?.focus();
  });
  const fault = problem ?? failure ?? (crash ? messageOf(crash) : undefined);
  const closesOnEscape = (event: KeyboardEvent): void => {
    if (event.key !== 'Escape' || event.defaultPrevented || kind === 'editor') return;
    event.preventDefault();
    ways.close();
  };
  return (
    <div
      class="panel"
      role="tabpanel"
      aria-label={title}
      hidden={activeId.value !== id}
      tabIndex={-1}
      ref={element}
      onKeyDown={closesOnEscape}
    >
      {fault ? (
        <p class="empty">{fault}</p>
      ) : (
        View && (
          <View id={id} data={data as never} more={more as never} isMoreStale={isMoreStale} opened={opened} {...ways} />
        )
      )}
    </div>
  );
}

function Splitter(): JSX.Element {
  const shareAt = (x: number): number => Math.max(0.15, Math.min(0.85, 1 - x / innerWidth));
  const drag = (event: PointerEvent): void => {
    const settings = state.settings.value;
    if (event.buttons && settings) state.settings.value = { ...settings, split: shareAt(event.clientX) };
  };
  return (
    <div
      class="splitter"
      role="separator"
      onPointerDown={(event) => (event.preventDefault(), event.currentTarget.setPointerCapture(event.pointerId))}
      onPointerMove={drag}
      onPointerUp={({ clientX }) => changeSettings({ split: shareAt(clientX) })}
    />
  );
}

/** The tabs beside the console. */
export function PanelPane(): JSX.Element | null {
  const active = activeId.value;
  const tabs = useRef<HTMLDivElement>(null);
  useLayoutEffect(
    () =>
      void tabs.current?.querySelector('[aria-selected=true]')?.scrollIntoView({ block: 'nearest', inline: 'nearest' }),
    [active],
  );
  if (!active) return null;
  const isMaximized = maximizedIds.value.includes(active);
  return (
    <section class={`panel-pane${isMaximized ? ' maximized' : ''}`} style={{ '--split': state.settings.value?.split }}>
      <Splitter />
      <div class="tabs">
        <div role="tablist" ref={tabs}>
          {panels.value.map(({ id, title }) => (
            <div
              key={id}
              role="tab"
              aria-selected={id === active}
              onClick={() => showPanel(id)}
              onAuxClick={() => attempt(closePanel(id))}
            >
              {word(title)}
              <button
                class="plain"
                tabIndex={-1}
                aria-label={`Close ${title}`}
                onClick={(event) => (event.stopPropagation(), attempt(closePanel(id)))}
              >
                {guards.value[id] ? '●' : '×'}
              </button>
            </div>
          ))}
        </div>
        <button class="plain" tabIndex={-1} onClick={() => (setMaximized(active, !isMaximized), showPanel(active))}>
          {word(isMaximized ? 'Show console' : 'Fill window')}
        </button>
      </div>
      {panels.value.map((panel) => (
        <Panel key={panel.id} panel={panel} />
      ))}
    </section>
  );
}
