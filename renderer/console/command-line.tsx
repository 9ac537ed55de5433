import { useSignal } from '@preact/signals';
import type { JSX } from 'preact';
import { useRef } from 'preact/hooks';
import type { Completion } from '../../engine/language/completion.js';
import { request, send } from '../channel.js';
import { inPixels } from '../shell/theme.js';
import { attempt, state, stop, word } from '../state.js';
import { commandLine, draft, setDraft } from './draft.js';
import { promptPlace, terminal } from './terminal.js';

interface Choices extends Completion {
  /** The line either side of the word being completed. */
  readonly before: string;
  readonly after: string;
  readonly at: number;
}

function sharedStart(texts: readonly string[]): string {
  const differs = (at: number): boolean => texts.some((text) => text[at]?.toUpperCase() !== texts[0][at].toUpperCase());
  let length = 0;
  while (length < texts[0].length && !differs(length)) length++;
  return texts[0].slice(0, length);
}

function submit(text: string): void {
  const question = state.question.value;
  terminal.scrollToBottom();
  if (question?.kind === 'line') return send({ type: 'answer', id: question.id, text });
  send({ type: 'enter', text, typed: true });
  const history = state.history.value ?? [];
  if (text.trim() && !text.includes('\n') && text !== history.at(-1)) state.history.value = [...history, text];
}

/** Whole lines run at once, and what follows the last line end stays to be finished. */
export function pasteIntoConsole(pasted: string): void {
  const { value = '', selectionStart, selectionEnd } = commandLine() ?? {};
  const lines = (value.slice(0, selectionStart ?? 0) + pasted).split(/\r\n?|\n/);
  const last = lines.pop() ?? '';
  if (lines.length > 0) submit(lines.join('\n'));
  setDraft(last + value.slice(selectionEnd ?? 0), last.length);
}

/** A text box laid over the console's last row: it edits as the system does, and output never holds it up. */
export function CommandLine(): JSX.Element {
  const choices = useSignal<Choices>();
  const recall = useRef<{ start: string; at: number }>(undefined);
  const question = state.question.value;
  const { top, height, adrift } = promptPlace.value;
  const prompt =
    question?.kind === 'line'
      ? question.prompt
      : question?.kind === 'key'
        ? word('Press a key to go on.')
        : state.status.value?.prompt;

  function choose(list: Choices, at: number): void {
    const start = list.before + list.candidates[at].text;
    setDraft(start + list.after, start.length);
    choices.value = { ...list, at };
  }

  async function completeAt(input: HTMLInputElement): Promise<void> {
    const { value } = input;
    const line = value.slice(0, input.selectionStart ?? undefined);
    const found = await request('complete', { line });
    if (draft.value !== value || found.candidates.length === 0) return;
    const [before, after] = [line.slice(0, found.from), value.slice(line.length)];
    const shared = sharedStart(found.candidates.map(({ text }) => text));
    const isOnly = found.candidates.length === 1;
    const start = before + shared + (isOnly && found.candidates[0].kind === 'command' && !after ? ' ' : '');
    if (start.length >= line.length) setDraft(start + after, start.length);
    if (!isOnly) choices.value = { ...found, before, after, at: -1 };
  }

  /** Goes through the earlier lines that start with what was typed. */
  function browse(step: 1 | -1): void {
    const history = state.history.value ?? [];
    const now = (recall.current ??= { start: draft.value, at: history.length });
    const fits = (line: string): boolean =>
      line !== draft.value && line.toUpperCase().startsWith(now.start.toUpperCase());
    let at = now.at + step;
    while (at >= 0 && at < history.length && !fits(history[at])) at += step;
    if (at < 0) return;
    now.at = Math.min(at, history.length);
    setDraft(history[now.at] ?? now.start);
  }

  /** Whether the key was taken. */
  function takeKey(event: KeyboardEvent, input: HTMLInputElement): boolean {
    const { key, shiftKey } = event;
    const list = choices.value;
    const isBusy = state.activity.value?.busy;
    if (['Shift', 'Control', 'Alt', 'Meta'].includes(key) || event.isComposing) return false;
    if ((event.ctrlKey || event.metaKey) && key === 'c' && input.selectionStart === input.selectionEnd) {
      if (terminal.hasSelection()) attempt(navigator.clipboard.writeText(terminal.getSelection()));
      else if (isBusy && event.ctrlKey) stop();
      return true;
    }
    if (event.ctrlKey || event.metaKey || event.altKey) return false;
    if (question?.kind === 'key' && key !== 'Escape') return (send({ type: 'answer', id: question.id }), true);
    if (list && ['Tab', 'ArrowDown', 'ArrowUp'].includes(key)) {
      const count = list.candidates.length;
      choose(list, key === 'ArrowUp' || shiftKey ? (Math.max(list.at, 0) + count - 1) % count : (list.at + 1) % count);
      return true;
    }
    choices.value = undefined;
    if (list && (key === 'Escape' || (key === 'Enter' && list.at >= 0))) return true;
    if (key === 'ArrowUp' || key === 'ArrowDown') return (browse(key === 'ArrowUp' ? -1 : 1), true);
    if (key === 'PageUp' || key === 'PageDown') return (terminal.scrollPages(key === 'PageUp' ? -1 : 1), true);
    recall.current = undefined;
    if (key === 'Tab' && !shiftKey) return (attempt(completeAt(input)), true);
    if (key === 'Enter') return (submit(input.value), setDraft(''), true);
    if (key !== 'Escape') return false;
    if (isBusy || !input.value) stop();
    else setDraft('');
    return true;
  }

  function onPaste(event: ClipboardEvent): void {
    const text = event.clipboardData?.getData('text/plain') ?? '';
    if (!/[\r\n]/.test(text)) return;
    event.preventDefault();
    pasteIntoConsole(text);
  }

  const list = choices.value;
  const isWorking = state.activity.value?.busy && !question;
  return (
    <div
      class={`command-line${adrift ? ' adrift' : ''}${isWorking ? ' working' : ''}${top > 8 * height ? ' low' : ''}`}
      style={inPixels({ top, height })}
    >
      <label for="command-line">{prompt}</label>
      <input
        id="command-line"
        aria-label="Command line"
        autocomplete="off"
        spellcheck={false}
        onInput={({ currentTarget }) => (
          (draft.value = currentTarget.value),
          (choices.value = undefined),
          terminal.scrollToBottom()
        )}
        onKeyDown={(event) => takeKey(event, event.currentTarget) && event.preventDefault()}
        onPaste={onPaste}
        onBlur={() => (choices.value = undefined)}
      />
      {list && (
        <ul
          class={`completions popup ${top > 280 ? 'above' : 'below'}`}
          role="listbox"
          style={{ left: `${Math.min(list.from, 40) + 1}ch` }}
        >
          {list.candidates.map(({ text, kind, detail }, at) => (
            <li
              role="option"
              aria-selected={at === list.at}
              ref={(item) => void (at === list.at && item?.scrollIntoView({ block: 'nearest' }))}
              onMouseDown={(event) => (event.preventDefault(), choose(list, at), (choices.value = undefined))}
            >
              <b>{text}</b>
              <span>{detail || kind}</span>
            </li>
          ))}
        </ul>
      )}
    </div>
  );
}
