import type { JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Dialog, DialogAnswer, DialogField, InputField } from '../../engine/language/dialog.js';
import { Underlined } from '../shell/menu-bar.js';
import { stop } from '../state.js';
import { Modal, Problem } from './modal.js';

const SIZES = { SMALL: '12px', MEDIUM: 'calc(var(--text-size) + 1px)', LARGE: '17px' };
const pointer = { x: innerWidth / 2, y: innerHeight / 2 };
addEventListener('pointermove', ({ clientX, clientY }) => Object.assign(pointer, { x: clientX, y: clientY }));

function beep(): void {
  const audio = new AudioContext();
  const [tone, volume] = [new OscillatorNode(audio, { frequency: 880 }), new GainNode(audio, { gain: 0.1 })];
  tone.connect(volume).connect(audio.destination);
  tone.onended = () => void audio.close();
  tone.start();
  tone.stop(audio.currentTime + 0.15);
}

/** The edges and corners are left to the style sheet; the pointer and the middle of the screen need measuring. */
function place(box: HTMLElement, position: Dialog['position']): void {
  if (position !== 'MOUSE' && position !== 'CENTER') return;
  const { x, y } =
    position === 'MOUSE'
      ? pointer
      : { x: screen.width / 2 - screenX, y: screen.height / 2 - screenY - (outerHeight - innerHeight) };
  const within = (middle: number, size: number, room: number): number =>
    Math.max(0, Math.min(room - size, middle - size / 2));
  box.style.margin = `${within(y, box.offsetHeight, innerHeight)}px 0 0 ${within(x, box.offsetWidth, innerWidth)}px`;
}

const isInput = (field: DialogField): field is InputField => field.kind !== 'text' && field.kind !== 'button';
const valueOf = (input?: HTMLInputElement | null): string =>
  input?.type === 'checkbox' ? String(Number(input.checked)) : (input?.value ?? '');
const isButtonRow = (row: readonly DialogField[]): boolean =>
  row.length > 0 && row.every(({ kind }) => kind === 'button');

/** A template's box. With no `answer` it only stays in view while a button's work is done. */
export function TemplateDialog({
  dialog,
  answer,
}: {
  dialog: Dialog;
  answer?: (answer: DialogAnswer) => void;
}): JSX.Element {
  const { title, position, size, fonts, rows, start, focus } = dialog;
  /** The showing in which the user has changed the field that was refused. */
  const [mended, setMended] = useState<Dialog>();
  const problem = mended === dialog ? undefined : dialog.problem;
  const form = useRef<HTMLFieldSetElement>(null);
  const fields = rows.flat();
  const control = (number?: number): HTMLInputElement | null | undefined =>
    form.current?.querySelector(`[data-field="${number}"]`);
  const press = (pressed: number): void =>
    answer?.({
      pressed,
      values: Object.fromEntries(fields.filter(isInput).map(({ number }) => [number, valueOf(control(number))])),
    });

  useLayoutEffect(() => {
    const box = form.current?.closest('dialog');
    if (box) place(box, position);
    if (dialog.beep) beep();
  }, []);
  useLayoutEffect(() => {
    if (!answer) return;
    for (const { number, value } of fields.filter(isInput))
      Object.assign(control(number) ?? {}, { value, checked: value === '1' });
    const first = control(focus ?? start);
    first?.focus();
    if (first instanceof HTMLInputElement) first.select();
  }, [dialog, !answer]);

  function takeKey(event: KeyboardEvent): void {
    const own = fields.find(({ number }) => control(number) === event.target);
    const isEditing = own !== undefined && isInput(own);
    // On a Mac, Option makes another character of the key.
    const isComposed = event.altKey && !/^[a-z\d]$/i.test(event.key);
    const letter = (isComposed && /^Key(.)$/.exec(event.code)?.[1]) || event.key.toUpperCase();
    const isShortcut = !event.ctrlKey && !event.metaKey && (event.altKey || !isEditing);
    const named = fields.filter(
      (field) =>
        isShortcut &&
        field.kind === 'button' &&
        field.shortcut !== undefined &&
        field.label[field.shortcut].toUpperCase() === letter,
    );
    const pressed = isEditing && own.enters && event.key === 'Enter' ? [own] : named;
    if (pressed.length === 0) return;
    event.preventDefault();
    // A letter that several buttons share goes from one to the next, and Enter presses it.
    if (pressed.length === 1) press(pressed[0].number);
    else control(pressed[(pressed.findIndex((field) => field === own) + 1) % pressed.length].number)?.focus();
  }

  function show(field: DialogField, next?: DialogField): JSX.Element {
    const { number } = field;
    if (field.kind === 'text')
      return (
        <span class={`${next && next.kind !== 'text' ? 'tag' : 'text'}${field.bold ? ' bold' : ''}`}>{field.text}</span>
      );
    const shared = { 'data-field': number, 'aria-invalid': problem?.field === number || undefined };
    if (field.kind === 'button') {
      return (
        <span class="push">
          <button {...shared} class={number === start ? 'primary' : undefined} onClick={() => press(number)}>
            <Underlined text={field.label} at={field.shortcut} />
          </button>
          {field.path && (
            <small class="folder" title={field.path}>
              <bdi>{field.path}</bdi>
            </small>
          )}
        </span>
      );
    }
    const named = {
      ...shared,
      'aria-label': field.name,
      style: { width: field.width && `${field.width + 3}ch` },
      onInput: () => problem?.field === number && setMended(dialog),
      onChange: () => field.applies && press(number),
    };
    if (field.kind === 'check')
      return (
        <label class="check">
          <input {...named} aria-label={field.labels?.[0] || field.name} type="checkbox" />
          {field.labels?.[0]}
        </label>
      );
    if (field.labels)
      return (
        <select {...named}>
          {field.labels.map((label, at) => (
            <option value={at}>{label}</option>
          ))}
        </select>
      );
    if (field.height) return <textarea {...named} rows={field.height} spellcheck={false} />;
    return <input {...named} class={field.numeric ? 'number' : undefined} autocomplete="off" spellcheck={false} />;
  }

  const columns = Math.max(1, ...rows.filter((row) => !isButtonRow(row)).map(({ length }) => length));
  const last = rows.at(-1) ?? [];
  const closing = isButtonRow(last) && last.some((field) => field.kind === 'button' && field.exits) ? last : undefined;
  return (
    <Modal
      title={title}
      class={`template at-${position.toLowerCase()}`}
      style={{
        fontSize: SIZES[size],
        fontFamily: [...fonts.map((font) => JSON.stringify(font)), 'var(--sans)'].join(),
      }}
      cancel={() => (answer ? press(0) : stop())}
      submit={() => start !== undefined && press(start)}
      onKeyDown={takeKey}
    >
      <fieldset ref={form} disabled={!answer}>
        <div
          class="fields"
          style={{
            gridTemplateColumns: `${'auto '.repeat(columns - 1)}1fr`,
            maxHeight: dialog.height && `${dialog.height * 2.5}em`,
          }}
        >
          {(closing ? rows.slice(0, -1) : rows).map((row) =>
            row.length <= 1 || isButtonRow(row) ? (
              <div class={row.length === 0 ? 'gap' : 'whole'}>{row.map((field) => show(field))}</div>
            ) : (
              row.map((field, at) => (
                <div class="cell" style={{ gridColumn: at === row.length - 1 ? `${at + 1} / -1` : at + 1 }}>
                  {show(field, row[at + 1])}
                </div>
              ))
            ),
          )}
        </div>
        <Problem text={problem?.text} />
        {closing && <div class="buttons">{closing.map((field) => show(field))}</div>}
      </fieldset>
    </Modal>
  );
}
