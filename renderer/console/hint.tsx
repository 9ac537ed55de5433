import type { JSX } from 'preact';
import { state, word } from '../state.js';
import { draft } from './draft.js';
import { lastCommandOf } from './vocabulary.js';

function hintFor(line: string): readonly [syntax: string, meaning: string] {
  const { waitingFor, busy } = state.activity.value ?? {};
  if (waitingFor) return ['', `The run goes on when you close ${waitingFor}. Esc stops it.`];
  if (state.question.value?.kind === 'dialog') return ['', ''];
  if (state.question.value) return ['', word('The run is waiting for you. Esc stops it.')];
  const { entry, rest } = lastCommandOf(line, state.status.value?.inMode);
  if (!entry)
    return [
      '',
      line ? '' : busy ? word('Esc stops the run.') : word('Tab completes, ↑ recalls, Ctrl+F finds, F1 explains.'),
    ];
  const slash = /\/(\w+)[^/]*$/.exec(rest)?.[1].toUpperCase();
  const parameter = entry.parameters.find(({ name }) => slash && name.startsWith(slash));
  if (parameter) return [`/${parameter.name}${parameter.value ? `:${parameter.value}` : ''}`, parameter.help];
  // The form that has most of the words typed so far.
  const words = rest.toUpperCase().match(/[A-Z]{2,}/g) ?? [];
  const scores = entry.forms.map(([syntax]) => {
    const keywords = syntax.match(/\b[A-Z]{2,}/g)?.slice(1) ?? [];
    return words.filter((typed) => keywords.some((each) => each.startsWith(typed) || typed.startsWith(each))).length;
  });
  const [syntax, meaning] = entry.forms[scores.indexOf(Math.max(...scores))] ?? [entry.name, ''];
  return [syntax, rest.trim() ? meaning : entry.summary];
}

/** The syntax of the command being typed. */
export function Hint(): JSX.Element {
  const [syntax, meaning] = hintFor(draft.value);
  return (
    <div class="hint" title={syntax && `${syntax}\n${meaning}`}>
      {syntax && <code>{syntax}</code>}
      {meaning.replaceAll('`', '')}
    </div>
  );
}
