import type { JSX } from 'preact';
import type { SceneBody, VesselView } from '../../engine/commands/window/vessel-scene.js';
import { useReply } from '../dialogs/use-reply.js';
import type { PanelProps } from '../panels/panel.js';
import { enter, quoted, word } from '../state.js';
import { Viewer } from './viewer.js';

const NO_BODIES: readonly SceneBody[] = [];

/** DISPLAY. A click selects a part, as PARTS does; with Shift it adds one. */
export function Vessel({
  data: { geometry, state, selection, descriptions },
  act,
}: PanelProps<VesselView>): JSX.Element {
  const { value: bodies = NO_BODIES } = useReply(() => act<SceneBody[]>('bodies'), [geometry]);
  const select = (names: readonly string[]): void => {
    if (names.join() !== selection.join()) enter(`PARTS ${names.map(quoted).join(', ') || 'OFF'}`);
  };
  return (
    <>
      <Viewer
        bodies={bodies}
        state={state}
        selected={selection}
        onPick={(pick, { shiftKey }) =>
          select([...new Set([...(shiftKey ? selection : []), ...(pick ? [pick.name] : [])])])
        }
      />
      <p class="caption">
        <b>{selection.join(', ')}</b>
        {selection.length === 1
          ? descriptions[selection[0]]
          : word('Drag to turn, right-drag to move, scroll to zoom, click to select.')}
      </p>
    </>
  );
}
