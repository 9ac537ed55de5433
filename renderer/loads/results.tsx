import type { JSX } from 'preact';
import type { Afloat, Analysis, Reading } from '../../engine/commands/window/load-results.js';
import type { DrawingBlock, TableBlock } from '../../engine/report/blocks.js';
import { useEffect, useMemo, useState } from 'preact/hooks';
import { cellText, isRightAligned, printedColumns } from '../../engine/report/table.js';
import { Picture } from '../panels/picture.js';

/** Milliseconds for which the cursor must rest before its tank is marked, so that moving and editing do not wait for that. */
const MARK_DELAY = 120;

function Limits({ table }: { table: TableBlock }): JSX.Element {
  const columns = printedColumns(table);
  const classOf = (column: (typeof columns)[number]): string =>
    column.key === 'number' ? 'faint' : isRightAligned(table, column) ? 'number' : column.key;
  return (
    <table class="limits" aria-label={table.title}>
      <thead>
        <tr>
          {columns.map((column) => (
            <th class={classOf(column)}>{{ text: table.title, number: '' }[column.key] ?? column.label}</th>
          ))}
        </tr>
      </thead>
      <tbody>
        {table.rows.map(({ pass }, row) => (
          <tr class={pass ? 'pass' : 'fail'}>
            {columns.map((column) => (
              <td class={classOf(column)}>{cellText(table, row, column)}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

interface ResultsProps {
  readonly afloat: Afloat;
  readonly analysis?: Analysis;
  /** The analysis is that of the last condition; the new one is on its way. */
  readonly isStale: boolean;
}

function Gauge({ label, value, unit, look, isStale }: Reading & { isStale?: boolean }): JSX.Element {
  return (
    <div class={`${look ?? ''}${isStale ? ' stale' : ''}`}>
      <dt>{label}</dt>
      <dd aria-label={label}>
        {value} <small>{unit}</small>
      </dd>
    </div>
  );
}

export function Readings({ afloat: { readings, problem }, analysis, isStale }: ResultsProps): JSX.Element {
  return (
    <dl class="readings">
      {readings.map((reading) => (
        <Gauge {...reading} />
      ))}
      {!problem && analysis?.verdicts.map((verdict) => <Gauge {...verdict} isStale={isStale} />)}
      {problem && (
        <div class="fail grow" role="alert">
          {problem}
        </div>
      )}
    </dl>
  );
}

/** The profile and the plan, with one tank marked. */
function alongViews({ drawing, tankPaths }: Afloat, tank = ''): DrawingBlock | undefined {
  const views = drawing?.views.slice(0, 2).map((view, at) => {
    const [from, to] = tankPaths?.[tank]?.[at] ?? [0, 0];
    const paths = view.figures.find(({ role }) => role === 'tank')?.paths.slice(from, to) ?? [];
    return { ...view, figures: [...view.figures, { role: 'selected', closed: true, paths } as const] };
  });
  return drawing && views && { ...drawing, views };
}

/** `tank` is the one that the cursor is on. */
export function Results({ afloat, analysis, isStale, tank }: ResultsProps & { tank?: string }): JSX.Element {
  const { drawing } = afloat;
  const [marked, setMarked] = useState(tank);
  useEffect(() => {
    const timer = setTimeout(setMarked, MARK_DELAY, tank);
    return () => clearTimeout(timer);
  }, [tank]);
  const along = useMemo(() => alongViews(afloat, marked), [drawing, marked]);
  const across = useMemo(
    () => drawing?.views[2] && { ...drawing, views: drawing.views.slice(2), legend: [] },
    [drawing],
  );
  const arms = analysis?.pictures.find(({ id }) => id === 'ra');
  return (
    <div class="results" aria-busy={isStale}>
      <div class="drawing">{along && <Picture block={along} />}</div>
      <div class="curves">
        <div>{across && <Picture block={across} />}</div>
        <div class={isStale ? 'stale' : undefined}>{arms && <Picture block={arms} />}</div>
      </div>
      <div class={isStale ? 'stale' : undefined}>
        {analysis?.limits && <Limits table={analysis.limits} />}
        {analysis?.remarks.map((remark) => (
          <p class="faint">{remark}</p>
        ))}
      </div>
    </div>
  );
}

export function Strength({ analysis, isStale }: ResultsProps): JSX.Element | null {
  const plots = analysis?.pictures.filter(({ id }) => id !== 'ra') ?? [];
  return plots.length > 0 ? (
    <div class={`strength${isStale ? ' stale' : ''}`}>
      {plots.map((plot) => (
        <Picture block={plot} />
      ))}
    </div>
  ) : null;
}
