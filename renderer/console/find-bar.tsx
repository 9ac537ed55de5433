import { useSignal } from '@preact/signals';
import type { JSX } from 'preact';
import { useEffect, useLayoutEffect, useRef } from 'preact/hooks';
import { themeColour, themeVersion } from '../shell/theme.js';
import { word } from '../state.js';
import { focusCommandLine, isFinding } from './draft.js';
import { search } from './terminal.js';

export function FindBar(): JSX.Element {
  const input = useRef<HTMLInputElement>(null);
  const count = useSignal('');
  useLayoutEffect(() => input.current?.focus(), []);
  useEffect(() => {
    const listener = search.onDidChangeResults(({ resultIndex, resultCount }) => {
      count.value = resultCount === 0 ? 'None' : resultIndex < 0 ? 'Many' : `${resultIndex + 1} of ${resultCount}`;
    });
    return () => (listener.dispose(), search.clearDecorations());
  }, []);

  function find(way: 'findPrevious' | 'findNext'): void {
    const [match, active] = [themeColour('match'), themeColour('match-active')];
    const decorations = {
      matchBackground: match,
      matchOverviewRuler: match,
      activeMatchBackground: active,
      activeMatchColorOverviewRuler: active,
    };
    search[way](input.current?.value ?? '', { decorations });
  }
  const findAfresh = (): void => (search.clearDecorations(), find('findPrevious'));
  useEffect(findAfresh, [themeVersion.value]);
  const close = (): void => ((isFinding.value = false), focusCommandLine());

  return (
    <div class="find-bar popup" role="search">
      <input
        ref={input}
        aria-label="Find"
        placeholder={word('Find')}
        onInput={findAfresh}
        onKeyDown={({ key, shiftKey }) =>
          key === 'Escape' ? close() : key === 'Enter' && find(shiftKey ? 'findNext' : 'findPrevious')
        }
      />
      <output>{count}</output>
      <button class="plain" aria-label="Earlier" onClick={() => find('findPrevious')}>
        ↑
      </button>
      <button class="plain" aria-label="Later" onClick={() => find('findNext')}>
        ↓
      </button>
      <button class="plain" aria-label="Close" onClick={close}>
        ×
      </button>
    </div>
  );
}
