import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Revision } from '../../main/window/protocol.js';
import { messageOf, request } from '../channel.js';
import { attempt, dateAndTime, state, word } from '../state.js';
import { ChoiceList } from './choice-list.js';
import { askChoice, Modal, Problem, showModal } from './modal.js';
import { useReply } from './use-reply.js';

function Conditions({ done }: { done: () => void }): JSX.Element {
  const [changes, setChanges] = useState(0);
  const { value, problem } = useReply(() => request('listConditions', {}), [changes]);
  const geometry = state.status.value?.geometry;
  const revisions = (value ?? []).toSorted((a, b) => Number(b.vessel === geometry) - Number(a.vessel === geometry));
  const [at, setAt] = useState(0);
  const [name, setName] = useState('');
  const [note, setNote] = useState('');
  const [refusal, setRefusal] = useState<string>();
  const chosen = revisions.at(at);
  const change = (work: Promise<void>): void =>
    void work.then(
      () => (setChanges(changes + 1), setRefusal(undefined), setNote('')),
      (error: unknown) => setRefusal(messageOf(error)),
    );
  const save = (): void =>
    name.trim() ? change(request('saveCondition', { name, note })) : setRefusal(word('Give the condition a name.'));
  const load = ({ id }: Revision): void => (done(), attempt(request('loadCondition', { revision: id })));

  async function remove({ id, name: doomed, number }: Revision): Promise<void> {
    if (await askChoice('Delete a revision', `Revision ${number} of ${doomed} will be gone for good.`, ['Delete']))
      await request('deleteCondition', { revision: id });
  }

  return (
    <Modal
      title={word('Named conditions')}
      class="file-list"
      cancel={done}
      submit={() => (document.activeElement instanceof HTMLInputElement ? save() : chosen && load(chosen))}
    >
      <div class="row">
        <input
          data-focus
          aria-label="Name"
          placeholder={word('Name')}
          maxLength={200}
          value={name}
          onInput={({ currentTarget }) => setName(currentTarget.value)}
        />
        <input
          class="grow"
          aria-label="Note"
          placeholder={word('Note on this revision')}
          maxLength={500}
          value={note}
          onInput={({ currentTarget }) => setNote(currentTarget.value)}
        />
        <button disabled={!geometry} onClick={save}>
          {word('Save present')}
        </button>
      </div>
      <ChoiceList
        label="Revisions"
        items={revisions}
        at={at}
        choose={(place) => (setAt(place), setName(revisions[place].name))}
        open={load}
        show={(each) => [
          <span>
            <b>{each.name}</b> {word('revision')} {each.number}
          </span>,
          <small>
            {each.vessel} · {dateAndTime(each.saved)}
          </small>,
          each.note && <p>{each.note}</p>,
        ]}
        empty={word('Nothing is saved yet. Saving under the same name again makes a new revision.')}
      />
      <Problem text={refusal ?? problem} />
      <div class="buttons">
        <button class="primary" disabled={!chosen} onClick={() => chosen && load(chosen)}>
          {word('Open')}
        </button>
        <button disabled={!chosen} onClick={() => chosen && change(remove(chosen))}>
          {word('Delete')}
        </button>
        <button onClick={done}>{word('Close')}</button>
      </div>
    </Modal>
  );
}

export const showConditions = (): Promise<void> => showModal((done) => <Conditions done={() => done()} />);
