import { useSignal } from '@preact/signals';
import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { EditedFile, Saving } from '../../engine/commands/window/edit.js';
import type { Finding } from '../../engine/language/check.js';
import { askChoice } from '../dialogs/modal.js';
import { pickFileToWrite } from '../dialogs/path-picker.js';
import { guards } from '../panels/open-panels.js';
import type { PanelProps } from '../panels/panel.js';
import { themeColour } from '../shell/theme.js';
import { attempt, enter, fontSize, notice, quoted, state, word } from '../state.js';
import { LANGUAGE, teach } from './language.js';
import * as monaco from './monaco.js';
import './editor.css';

/** Milliseconds without a key before the text is checked. */
const CHECK_DELAY = 500;

document.head.append(Object.assign(document.createElement('link'), { rel: 'stylesheet', href: 'monaco.css' }));
self.MonacoEnvironment = {
  getWorker: () => new Worker(new URL('monaco.worker.js', document.baseURI), { type: 'module' }),
};
teach(monaco);

function underline(model: monaco.editor.ITextModel, findings: readonly Finding[]): void {
  const markers = findings
    .filter(({ line }) => line <= model.getLineCount())
    .map(({ line, message }) => ({
      message,
      severity: monaco.MarkerSeverity.Error,
      startLineNumber: line,
      endLineNumber: line,
      startColumn: model.getLineFirstNonWhitespaceColumn(line),
      endColumn: model.getLineMaxColumn(line),
    }));
  monaco.editor.setModelMarkers(model, LANGUAGE, markers);
}

export function Editor({ id, data, opened, act, close }: PanelProps<EditedFile>): JSX.Element {
  const holder = useRef<HTMLDivElement>(null);
  const view = useRef<monaco.editor.IStandaloneCodeEditor>(undefined);
  /** The file as it was last read or saved. */
  const saved = useSignal(data);
  const isChanged = useSignal(false);
  const findings = useSignal<readonly Finding[]>();
  const { readOnly, isRunFile } = data;
  const textNow = (): string => view.current?.getValue({ preserveBOM: false, lineEnding: '\n' }) ?? '';

  function markChanged(): void {
    if (isChanged.value === (textNow() !== saved.value.text)) return;
    isChanged.value = !isChanged.value;
    guards.value = { ...guards.value, [id]: isChanged.value ? mayClose : undefined };
  }

  /** Gives the file's name, quoted, or nothing if it was not saved. */
  async function save(): Promise<string | undefined> {
    const [text, before] = [textNow(), saved.value];
    if (before.name === undefined) return saveAs();
    let result = await act<Saving>('save', text, before.text);
    if (result === 'changed') {
      if (!(await askChoice('Save', `${before.name} holds another text than the one that you opened.`, ['Replace it'])))
        return undefined;
      result = await act<Saving>('save', text);
    }
    if (result === 'changed') return undefined;
    saved.value = { ...before, ...result, text };
    if (result.note) notice.value = { text: result.note };
    markChanged();
    return quoted(result.name);
  }

  async function saveAs(): Promise<string | undefined> {
    const [, stem = 'untitled', extension = 'rf'] = /([^\\/]*)\.(\w+)$/.exec(saved.value.name ?? '') ?? [];
    const name = await pickFileToWrite('Save as', extension, stem);
    if (!name) return undefined;
    await act('saveAs', textNow(), name.slice(1, -1));
    guards.value = { ...guards.value, [id]: undefined };
    close();
    enter(`EDIT ${name}`);
    return name;
  }

  async function mayClose(): Promise<boolean> {
    const answer = await askChoice('Close', `${saved.value.name ?? 'The new file'} has changes that are not saved.`, [
      'Save',
      'Discard',
    ]);
    return answer === 'Discard' || (answer === 'Save' && (await save()) !== undefined);
  }

  async function runFile(): Promise<void> {
    const { name } = saved.value;
    const written = isChanged.value || name === undefined ? await save() : quoted(name);
    if (written) enter(`RUN ${written}`);
  }

  function runSelection(): void {
    const [model, selection] = [view.current?.getModel(), view.current?.getSelection()];
    if (!model || !selection) return;
    enter(
      (selection.isEmpty()
        ? model.getLineContent(selection.startLineNumber)
        : model.getValueInRange(selection)
      ).trimEnd(),
    );
  }

  async function checkText(): Promise<void> {
    const [model, text] = [view.current?.getModel(), textNow()];
    const found = await act<Finding[]>('check', text);
    if (model && !model.isDisposed() && text === textNow()) underline(model, (findings.value = found));
  }

  useLayoutEffect(() => {
    const editor = (view.current = monaco.editor.create(holder.current as HTMLElement, {
      value: data.text,
      language: isRunFile ? LANGUAGE : 'plaintext',
      readOnly,
      automaticLayout: true,
      fontFamily: themeColour('mono'),
      minimap: { enabled: false },
      padding: { top: 8 },
      lineNumbersMinChars: 4,
      scrollBeyondLastLine: false,
      acceptSuggestionOnEnter: 'off',
      wordBasedSuggestions: 'off',
      renderControlCharacters: false,
      fixedOverflowWidgets: true,
    }));
    const { KeyMod, KeyCode } = monaco;
    const bind = (label: string, key: number, run: () => unknown): unknown =>
      editor.addAction({
        id: label,
        label,
        keybindings: [key],
        contextMenuGroupId: 'run',
        run: () => attempt(Promise.resolve(run())),
      });
    if (!readOnly) bind('Save', KeyMod.CtrlCmd | KeyCode.KeyS, save);
    if (isRunFile) {
      bind('Run file', KeyCode.F5, runFile);
      bind('Run selection', KeyMod.CtrlCmd | KeyCode.Enter, runSelection);
    }
    if (readOnly) editor.onKeyDown(({ keyCode }) => keyCode === KeyCode.Escape && editor.hasTextFocus() && close());
    let timer = 0;
    const checkSoon = (delay: number): void => {
      clearTimeout(timer);
      if (isRunFile && !readOnly) timer = window.setTimeout(() => void checkText().catch(() => undefined), delay);
    };
    editor.onDidChangeModelContent(() => (markChanged(), checkSoon(CHECK_DELAY)));
    checkSoon(0);
    return () => {
      clearTimeout(timer);
      guards.value = { ...guards.value, [id]: undefined };
      editor.dispose();
    };
  }, []);
  useLayoutEffect(() => view.current?.updateOptions({ fontSize: fontSize() }), [fontSize()]);
  useLayoutEffect(() => {
    const editor = view.current;
    // Opening it again shows the file as it now is, unless that would lose changes.
    if (!isChanged.value && data.text !== textNow()) {
      saved.value = data;
      editor?.setValue(data.text);
    }
    if (data.line) {
      editor?.setPosition({ lineNumber: data.line, column: 1 });
      editor?.revealLineInCenter(data.line);
    }
  }, [opened]);

  function takeMenuAction(event: CustomEvent<string>): void {
    const action = { find: 'actions.find', selectAll: 'editor.action.selectAll' }[event.detail];
    if (!action) return;
    event.preventDefault();
    view.current?.trigger('menu', action, undefined);
  }

  const count = findings.value?.length;
  const button = (label: string, title: string, work: () => unknown, disabled = false): JSX.Element => (
    <button title={title} disabled={disabled} onClick={() => attempt(Promise.resolve(work()))}>
      {label}
    </button>
  );
  const isHeld = state.activity.value?.waitingFor !== undefined;
  return (
    <>
      <div class="toolbar">
        {!readOnly && [
          button(word('Save'), 'Ctrl+S', save, !isChanged.value),
          button(`${word('Save as')}…`, '', saveAs),
        ]}
        {isRunFile && [
          button(word('Run file'), 'F5', runFile, isHeld),
          button(word('Run selection'), 'Ctrl+Enter', runSelection, isHeld),
        ]}
        <span class="grow" />
        {count !== undefined && (
          <button
            class={`plain ${count ? 'findings' : ''}`}
            title="F8"
            onClick={() => view.current?.trigger('menu', 'editor.action.marker.next', undefined)}
          >
            {count === 0 ? 'No findings' : count === 1 ? '1 finding' : `${count} findings`}
          </button>
        )}
        <small class="faint">{readOnly ? word('Read only') : saved.value.form}</small>
      </div>
      <div
        class="editor"
        ref={holder}
        data-focus
        tabIndex={-1}
        onFocus={() => view.current?.focus()}
        {...{ 'onmenu-action': takeMenuAction }}
      />
    </>
  );
}
