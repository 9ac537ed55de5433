import { useSignal } from '@preact/signals';
import type { PDFPageProxy } from 'pdfjs-dist';
import type { JSX } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import type { PreviewData } from '../../main/window/protocol.js';
import { nativeShell, request } from '../channel.js';
import { askChoice } from '../dialogs/modal.js';
import { pickFileToWrite } from '../dialogs/path-picker.js';
import { useReply } from '../dialogs/use-reply.js';
import type { PanelProps } from '../panels/panel.js';
import { useSize } from '../panels/picture.js';
import { inPixels } from '../shell/theme.js';
import { attempt, notice, state, word } from '../state.js';
import { openPdf, type Pages, paintPage, withPrintedPages } from './pages.js';
import './preview.css';

const PIXELS_PER_POINT = 96 / 72;
const ZOOMS = [0.35, 0.5, 0.75, 1, 1.25, 1.5, 2, 3];
const FORMS = { pdf: 'PDF', xlsx: 'Excel', html: 'HTML' };
const OTHER_PRINTER = 'Another printer…';

/** It is painted only while it is near the view. */
function Page({ page, scale }: { page: PDFPageProxy; scale: number }): JSX.Element {
  const holder = useRef<HTMLDivElement>(null);
  const { width, height } = page.getViewport({ scale });
  useEffect(() => {
    const element = holder.current as HTMLDivElement;
    let isWanted = true;
    const show = (canvas: HTMLCanvasElement): void => void (isWanted && element.replaceChildren(canvas));
    const observer = new IntersectionObserver(
      (entries) =>
        entries.at(-1)?.isIntersecting
          ? void paintPage(page, scale * devicePixelRatio).then(show, () => undefined)
          : element.replaceChildren(),
      { root: element.parentElement, rootMargin: '400px' },
    );
    observer.observe(element);
    return () => ((isWanted = false), observer.disconnect());
  }, [page, scale]);
  return (
    <div
      class="sheet-of-paper"
      role="img"
      aria-label={`Page ${page.pageNumber}`}
      ref={holder}
      style={inPixels({ width, height })}
    />
  );
}

export function Preview({ data, opened, act }: PanelProps<PreviewData>): JSX.Element {
  const holder = useRef<HTMLDivElement>(null);
  const { width } = useSize(holder);
  const { value: pdf, problem } = useReply(() => openPdf(data.pdf), [opened]);
  const chosenZoom = useSignal<number>();
  const pageAt = useSignal(1);
  const paperWidth = (pdf?.pages[0].getViewport({ scale: 1 }).width ?? 1) * PIXELS_PER_POINT;
  const zoom = chosenZoom.value ?? Math.max(0.2, Math.min(1.25, (width - 32) / paperWidth));

  async function print(pages: Pages): Promise<void> {
    const { primary = '', secondary = '' } = state.settings.value ?? {};
    const known = [...new Set([primary, secondary])].filter(Boolean);
    const answer =
      known.length > 0
        ? await askChoice('Print', `Choose the printer for “${data.name}”.`, [...known, OTHER_PRINTER])
        : OTHER_PRINTER;
    if (answer === undefined) return;
    const printer = answer === OTHER_PRINTER ? '' : answer;
    if (printer && (await act<boolean>('spool', printer)))
      notice.value = { text: `${data.name} has gone to ${printer}.` };
    else await withPrintedPages(pages, () => (nativeShell ? request('printPage', { printer }) : window.print()));
  }

  async function save(extension: string): Promise<void> {
    const name = (await pickFileToWrite('Save the report', extension, data.name))?.slice(1, -1);
    if (!name) return;
    await act('save', name);
    notice.value = { text: `Saved ${name}.` };
  }

  useEffect(() => {
    if (pdf && data.print) attempt(print(pdf));
    return () => void pdf?.document.destroy();
  }, [pdf]);

  useEffect(() => {
    chosenZoom.value = undefined;
    holder.current?.scrollTo(0, 0);
  }, [data.name]);

  const zoomBy = (way: number): unknown =>
    (chosenZoom.value =
      (way > 0 ? ZOOMS.find((each) => each > zoom + 0.01) : ZOOMS.findLast((each) => each < zoom - 0.01)) ?? zoom);
  const follow = ({
    currentTarget: { scrollTop, scrollHeight, clientHeight },
  }: {
    currentTarget: HTMLElement;
  }): unknown =>
    (pageAt.value = 1 + Math.floor(((scrollTop + clientHeight / 3) / scrollHeight) * (pdf?.pages.length ?? 0)));
  return (
    <>
      <div class="toolbar">
        <button class="primary" disabled={!pdf} onClick={() => pdf && attempt(print(pdf))}>
          {word('Print…')}
        </button>
        <span class="faint">{word('Save as')}</span>
        {Object.entries(FORMS).map(([extension, label]) => (
          <button disabled={extension !== 'pdf' && !data.hasTables} onClick={() => attempt(save(extension))}>
            {label}
          </button>
        ))}
        <span class="grow" />
        {pdf && (
          <output class="faint">
            {word('Page')} {pageAt} / {pdf.pages.length}
          </output>
        )}
        <button aria-label="Zoom out" onClick={() => zoomBy(-1)}>
          −
        </button>
        <button class="plain" title="Fit the width" onClick={() => (chosenZoom.value = undefined)}>
          {Math.round(zoom * 100)}%
        </button>
        <button aria-label="Zoom in" onClick={() => zoomBy(1)}>
          +
        </button>
      </div>
      <div class="pages" ref={holder} data-focus tabIndex={0} onScroll={follow}>
        {problem && (
          <p class="empty">
            {data.name} cannot be shown: {problem}
          </p>
        )}
        {width > 0 && pdf?.pages.map((page) => <Page page={page} scale={zoom * PIXELS_PER_POINT} />)}
      </div>
    </>
  );
}
