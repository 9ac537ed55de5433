import { useSignal } from '@preact/signals';
import { Fragment, type JSX } from 'preact';
import { useLayoutEffect } from 'preact/hooks';
import type { CommandEntry } from '../../engine/language/vocabulary.js';
import { holdsWords } from '../../engine/model/names.js';
import { state } from '../state.js';
import type { PanelProps } from './panel.js';
import './panels.css';

const VARIABLES = 'System variables';

/** Help text, in which backquotes mark code. */
const prose = (text: string): (string | JSX.Element)[] =>
  text.split('`').map((piece, at) => (at % 2 ? <code>{piece}</code> : piece));

/** Lower is better; undefined if some word is missing. */
function rankOf(entry: CommandEntry, query: string): number | undefined {
  if (entry.spellings.includes(query)) return entry.mode ? 1 : 0;
  if (entry.name.startsWith(query)) return 2;
  const holds = (text: string): boolean => holdsWords(text, query);
  return holds(entry.name + entry.summary)
    ? 3
    : holds(JSON.stringify([entry.summary, entry.forms, entry.parameters]))
      ? 4
      : undefined;
}

function Terms({ terms }: { terms: readonly (readonly [string, string])[] }): JSX.Element {
  return <dl>{terms.map(([term, meaning]) => [<dt>{term}</dt>, <dd>{prose(meaning)}</dd>])}</dl>;
}

function Entry({ entry }: { entry: CommandEntry }): JSX.Element {
  const { name, family, summary, spellings, forms, parameters, example, compatibility } = entry;
  const shortest = spellings.reduce((a, b) => (b.length < a.length ? b : a), name);
  return (
    <article>
      <h1>{name}</h1>
      <p class="faint">
        {family}
        {shortest !== name && ` · shortest form ${shortest}`}
      </p>
      <p>{prose(summary)}</p>
      <Terms terms={forms} />
      {parameters.length > 0 && <h2>Parameters</h2>}
      <Terms terms={parameters.map(({ name: word, value, help }) => [`/${word}${value ? `:${value}` : ''}`, help])} />
      <h2>Example</h2>
      <pre>{example}</pre>
      {compatibility && [<h2>Compared with GHS</h2>, <p>{prose(compatibility)}</p>]}
    </article>
  );
}

/** The searchable command reference. Its data is the command to show first. */
export function Reference({ data, opened }: PanelProps<string | undefined>): JSX.Element {
  const typed = useSignal('');
  const chosen = useSignal<string>();
  useLayoutEffect(() => void ((typed.value = ''), (chosen.value = data)), [opened]);
  const { commands = [], variables = [] } = state.vocabulary.value ?? {};
  const query = typed.value.trim().toUpperCase();
  const ranked = commands.flatMap((entry) => {
    const rank = query ? rankOf(entry, query) : 0;
    return rank === undefined ? [] : { entry, rank, key: entry.mode ? `${entry.name} (${entry.mode})` : entry.name };
  });
  const found = ranked.sort((a, b) => a.rank - b.rank);
  const named = variables.filter(({ name, help }) => `${name} ${help}`.toUpperCase().includes(query));
  const keys = [...found.map(({ key }) => key), ...(named.length > 0 ? [VARIABLES] : [])];
  const at = Math.max(0, keys.indexOf(chosen.value ?? ''));
  const step = (event: KeyboardEvent): void => {
    const way = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!way) return;
    event.preventDefault();
    chosen.value = keys[at + way] ?? keys[at];
  };
  return (
    <div class="reference">
      <nav>
        <input
          data-focus
          type="search"
          aria-label="Search the reference"
          placeholder="Search"
          value={typed}
          onInput={({ currentTarget }) => ((typed.value = currentTarget.value), (chosen.value = undefined))}
          onKeyDown={step}
        />
        <ul role="listbox">
          {keys.map((key, place) => (
            <Fragment key={key}>
              {!query && found[place]?.entry.family !== found[place - 1]?.entry.family && (
                <li role="presentation">{found[place]?.entry.family}</li>
              )}
              <li
                role="option"
                aria-selected={place === at}
                ref={(item) => void (place === at && item?.scrollIntoView({ block: 'nearest' }))}
                onClick={() => (chosen.value = key)}
              >
                {key}
              </li>
            </Fragment>
          ))}
        </ul>
      </nav>
      {found[at] ? (
        <Entry key={keys[at]} entry={found[at].entry} />
      ) : named.length > 0 ? (
        <article>
          <h1>{VARIABLES}</h1>
          <Terms terms={named.map(({ name, help }) => [`{${name}}`, help])} />
        </article>
      ) : (
        <p class="empty">Nothing mentions “{typed.value}”.</p>
      )}
    </div>
  );
}
