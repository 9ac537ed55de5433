import type { ComponentChildren, JSX } from 'preact';

interface ChoiceListProps<Item> {
  readonly label: string;
  readonly items: readonly Item[];
  /** The place of the chosen one. */
  readonly at: number;
  readonly choose: (at: number) => void;
  /** On a double click. */
  readonly open: (item: Item) => void;
  readonly show: (item: Item) => ComponentChildren;
  readonly empty: string;
}

/** Moves through a list by the arrow keys. */
export function stepThrough(event: KeyboardEvent, at: number, count: number, choose: (at: number) => void): void {
  const step = { ArrowDown: 1, ArrowUp: -1, PageDown: 10, PageUp: -10 }[event.key];
  if (!step || count === 0) return;
  event.preventDefault();
  choose(Math.max(0, Math.min(count - 1, at + step)));
}

export function ChoiceList<Item>({ label, items, at, choose, open, show, empty }: ChoiceListProps<Item>): JSX.Element {
  return (
    <ul
      class="choice-list"
      role="listbox"
      aria-label={label}
      tabIndex={0}
      onKeyDown={(event) => stepThrough(event, at, items.length, choose)}
    >
      {items.map((item, place) => (
        <li
          role="option"
          aria-selected={place === at}
          ref={(element) => void (place === at && element?.scrollIntoView({ block: 'nearest' }))}
          onClick={() => choose(place)}
          onDblClick={() => open(item)}
        >
          {show(item)}
        </li>
      ))}
      {items.length === 0 && <li class="empty">{empty}</li>}
    </ul>
  );
}
