import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Settings } from '../../main/window/protocol.js';
import { request } from '../channel.js';
import { attempt, changeSettings, state, word } from '../state.js';
import { Modal, showModal } from './modal.js';
import { pickPath } from './path-picker.js';
import { useReply } from './use-reply.js';

type Setup = Pick<Settings, 'primary' | 'secondary' | 'paper' | 'footer' | 'logo'>;

const PAPERS = { '': 'A4', LETTER: 'Letter', LEGAL: 'Legal', A3: 'A3' };

function PrinterSetup({ first, done }: { first?: string; done: () => void }): JSX.Element {
  const { primary = '', secondary = '', paper = '', footer = '', logo = '' } = state.settings.value ?? {};
  const [setup, setSetup] = useState<Setup>({ primary, secondary, paper, footer, logo });
  const { value: found = [] } = useReply(() => request('listPrinters', {}), []);
  const printers = [...new Set([...found, primary, secondary])].filter(Boolean).map((name) => [name, name]);
  const change = (changes: Partial<Setup>): void => setSetup((now) => ({ ...now, ...changes }));
  const field = (key: keyof Setup) => ({
    id: `setup-${key}`,
    value: setup[key],
    'data-focus': key === first || undefined,
    onInput: ({ currentTarget }: { currentTarget: { value: string } }) => change({ [key]: currentTarget.value }),
  });
  const list = (key: keyof Setup, label: string, choices: string[][]): JSX.Element[] => [
    <label for={`setup-${key}`}>{label}</label>,
    <select {...field(key)}>
      {choices.map(([value, text]) => (
        <option value={value}>{text}</option>
      ))}
    </select>,
  ];
  const chooseLogo = async (): Promise<void> => {
    const path = await pickPath({
      title: word('Footer logo'),
      wants: 'file',
      mustExist: true,
      extensions: ['png', 'jpg', 'jpeg'],
    });
    if (path) change({ logo: path });
  };
  const accept = (): void => (changeSettings(setup), done());
  return (
    <Modal title={word('Setup printer')} cancel={done} submit={accept}>
      <div class="settings">
        {list('primary', word('Primary printer'), [['', word('Ask each time')], ...printers])}
        {list('secondary', word('Secondary printer'), [['', word('None')], ...printers])}
        {list('paper', word('Paper size'), Object.entries(PAPERS))}
        <label for="setup-footer">{word('Footer text')}</label>
        <input {...field('footer')} maxLength={500} />
        <label for="setup-logo">{word('Footer logo')}</label>
        <span class="row">
          <input {...field('logo')} class="grow" placeholder={word('None')} />
          <button onClick={() => attempt(chooseLogo())}>{word('Choose')}…</button>
        </span>
      </div>
      <div class="buttons">
        <button class="primary" onClick={accept}>
          {word('OK')}
        </button>
        <button onClick={done}>{word('Cancel')}</button>
      </div>
    </Modal>
  );
}

/** `first` names the setting that starts with the focus. */
export const showPrinterSetup = (first?: string): Promise<void> =>
  showModal((done) => <PrinterSetup first={first} done={() => done()} />);
