import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { ListedFile } from '../../engine/commands/window/library.js';
import { holdsWords } from '../../engine/model/names.js';
import { request } from '../channel.js';
import { attempt, word } from '../state.js';
import { ChoiceList, stepThrough } from './choice-list.js';
import { Modal, Problem, showModal } from './modal.js';
import { useReply } from './use-reply.js';

const KINDS = {
  wizards: {
    title: 'All wizards',
    empty: 'There are no .WIZLI or .WIZ files in the project, library or program folder.',
  },
  libraries: { title: 'Library', empty: 'There are no .LF files in the project, library or program folder.' },
  examples: { title: 'Examples', empty: 'There are no examples.' },
};
type Kind = keyof typeof KINDS;

function FileList({ kind, category, done }: { kind: Kind; category?: string; done: () => void }): JSX.Element {
  const { value, problem } = useReply(() => request('listFiles', { kind }), []);
  const [sought, setSought] = useState('');
  const listed = (value ?? []).filter((file) => !category || file.category === category);
  const fits = ({ title, name, description }: ListedFile): boolean =>
    holdsWords(`${title} ${name} ${description}`, sought);
  // The user's own files come before the program's.
  const files = listed.filter(fits).sort((a, b) => Number(a.source === 'Program') - Number(b.source === 'Program'));
  const [at, setAt] = useState(0);
  const open = (file: ListedFile | undefined, as: 'run' | 'edit'): void => {
    if (!file) return;
    done();
    attempt(request('open', { path: file.path, as: kind === 'examples' ? 'example' : as }));
  };
  return (
    <Modal
      title={category ? (listed.at(0)?.heading ?? category) : word(KINDS[kind].title)}
      class="file-list"
      cancel={done}
      submit={() => open(files[at], 'run')}
    >
      <div class="row">
        <input
          data-focus
          class="grow"
          aria-label="Find"
          placeholder={word('Find')}
          value={sought}
          onInput={({ currentTarget }) => (setSought(currentTarget.value), setAt(0))}
          onKeyDown={(event) => stepThrough(event, at, files.length, setAt)}
        />
      </div>
      <ChoiceList
        label={KINDS[kind].title}
        items={files}
        at={at}
        choose={setAt}
        open={(file) => open(file, 'run')}
        show={({ title, name, source, description }) => [
          <b>{title || name}</b>,
          <small>{title ? `${name} · ${word(source)}` : word(source)}</small>,
          description && <p>{description}</p>,
        ]}
        empty={!value ? '' : listed.length > 0 ? word('Nothing matches.') : KINDS[kind].empty}
      />
      <Problem text={problem} />
      <div class="buttons">
        <button class="primary" disabled={!files[at]} onClick={() => open(files[at], 'run')}>
          {word('Run')}
        </button>
        {kind !== 'examples' && (
          <button disabled={!files[at]} onClick={() => open(files[at], 'edit')}>
            {word('Edit')}
          </button>
        )}
        <button onClick={done}>{word('Cancel')}</button>
      </div>
    </Modal>
  );
}

export const showFileList = (kind: Kind, category?: string): Promise<void> =>
  showModal((done) => <FileList kind={kind} category={category} done={() => done()} />);
