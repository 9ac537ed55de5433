// What the Load Editor shows beside its table.
import { draftReading } from '../../analysis/hydrostatics.js';
import { judge } from '../../analysis/judgement.js';
import { SpecialAngles } from '../../analysis/special-angles.js';
import { greatestSection, limitShare, strengthOf } from '../../analysis/strength.js';
import { equilibriumOf, withAxis } from '../../analysis/stability.js';
import { presentWeight } from '../../analysis/survey.js';
import { Session } from '../../language/session.js';
import type { Attitude } from '../../model/attitude.js';
import { cachedBy } from '../../model/cache.js';
import { type Condition, presentWaterplane, vesselOf } from '../../model/condition.js';
import { PlimsollError, StoppedError } from '../../model/errors.js';
import { hullSolid } from '../../model/solids.js';
import { DEGREE, formatNumber, formatQuantity, measureOf, type Quantity } from '../../model/units.js';
import { type Part, partsOfKind, type Vessel } from '../../model/vessel.js';
import type { Block, DrawingBlock, PlotBlock, TableBlock } from '../../report/blocks.js';
import { armPlot, landmarksOf } from '../arm-report.js';
import { warnOfCap } from '../headings.js';
import { limitsTable } from '../limits.js';
import { strengthPlot } from '../strength-report.js';
import { arrangementFigures, conditionDrawing, translatedDrawing } from './condition-drawing.js';
import { planOf, profileOf } from './outlines.js';

export interface Reading {
  readonly label: string;
  readonly value: string;
  readonly unit: string;
  readonly look?: 'pass' | 'fail';
}

export interface Afloat {
  readonly readings: readonly Reading[];
  readonly drawing?: DrawingBlock;
  /** By tank: which paths of the `tank` figure are its own, in the profile and in the plan. */
  readonly tankPaths?: Readonly<Record<string, readonly (readonly [from: number, to: number])[]>>;
  /** Why the ship does not float. */
  readonly problem?: string;
}

export interface Analysis {
  readonly verdicts: readonly Reading[];
  readonly pictures: readonly PlotBlock[];
  readonly limits?: TableBlock;
  readonly remarks: readonly string[];
}

const tankPathsOf = cachedBy((vessel: Vessel): Afloat['tankPaths'] => {
  const counts = [0, 0];
  const spansOf = (part: Part): [number, number][] =>
    [profileOf, planOf].map((outlinesOf, view) => [counts[view], (counts[view] += outlinesOf(part).length)]);
  return Object.fromEntries(partsOfKind(vessel, 'tank').map((part) => [part.name, spansOf(part)]));
});

/** Why the ship is lost, if it lies so far over that drafts and GM would only mislead. */
function lossAt({ heel, trim }: Attitude): string | undefined {
  if (Math.abs(trim) > 30 * DEGREE) return `The ship goes down by the ${trim > 0 ? 'stern' : 'bow'}. Check the LCG.`;
  return Math.abs(heel) > 60 * DEGREE ? 'The ship capsizes.' : undefined;
}

const settled = new WeakSet<Condition>();

/** The condition at its equilibrium, or why it has none. A ship that lay far over starts again from upright. */
export const floated = cachedBy((condition: Condition): Condition | PlimsollError => {
  if (settled.has(condition)) return condition;
  try {
    const { heel, trim } = condition.attitude;
    const isNearUpright = Math.max(Math.abs(heel), Math.abs(trim)) < 15 * DEGREE;
    const { attitude } = equilibriumOf(
      isNearUpright ? condition : { ...condition, attitude: { ...condition.attitude, heel: 0, trim: 0 } },
    );
    const afloat = { ...condition, attitude };
    settled.add(afloat);
    return afloat;
  } catch (error) {
    if (error instanceof PlimsollError) return error;
    throw error;
  }
});

/** What one analysis adds to the editor. */
interface Findings {
  readonly blocks: readonly Block[];
  readonly verdict?: Reading;
}

function stabilityFindings(condition: Condition): Findings {
  const { curve, results } = judge(condition);
  const reach = Math.max(...condition.angles.map(Math.abs), ...results.map((result) => result.reach));
  const range = [curve.start, Math.min(Math.PI, Math.max(reach, curve.start + 30 * DEGREE))];
  const plot = armPlot(curve, range, landmarksOf(new SpecialAngles(curve), range[0], range[1]));
  if (results.length === 0) return { blocks: [plot] };
  const failed = results.filter(({ pass }) => !pass).length;
  return {
    blocks: [plot, limitsTable(condition, results, false)],
    verdict: {
      label: 'Limits',
      value: failed > 0 ? `${failed} FAIL` : 'PASS',
      unit: '',
      look: failed > 0 ? 'fail' : 'pass',
    },
  };
}

/** Shear and bending moment, and the greatest share of any limit that LSLIMIT has set. */
function strengthFindings(turned: Condition): Findings {
  const condition = withAxis(turned, 0);
  const sections = strengthOf(condition);
  const plot = strengthPlot(condition, sections);
  // They are too small for keys.
  const blocks = plot.panels.slice(1, 3).map((panel) => ({
    ...plot,
    panels: [{ ...panel, series: panel.series.map((each) => ({ ...each, label: '' })) }],
  }));
  const worst = greatestSection(sections, limitShare);
  if (!worst) return { blocks };
  const share = limitShare(worst);
  const unit = `${formatQuantity(share, 'percent', condition.units)}%`;
  return {
    blocks,
    verdict: { label: 'Strength', value: share > 1 ? 'FAIL' : 'PASS', unit, look: share > 1 ? 'fail' : 'pass' },
  };
}

/** A second session, so that nothing it prints or changes reaches the user's own. */
export class LoadResults {
  private readonly aside: Session;
  private blocks: Block[] = [];

  constructor(private readonly session: Session) {
    const host = {
      ...session.host,
      screen: undefined,
      progress: undefined,
      show: (block: Block) => this.blocks.push(block),
    };
    this.aside = new Session(host, session.families, session.files.folder);
  }

  afloat(): Afloat {
    const condition = floated(this.session.condition);
    if (condition instanceof PlimsollError) return this.adrift(condition);
    this.aside.condition = condition;
    const { units, attitude, perpendiculars } = condition;
    const { min, max } = hullSolid(vesselOf(condition)).bounds;
    const { forward = min.l, aft = max.l } = perpendiculars ?? {};
    const loss = lossAt(attitude);
    const reading = (label: string, value: number, quantity: Quantity, isAlarming = false): Reading => ({
      label: this.session.word(label),
      value: formatQuantity(value, quantity, units),
      unit: measureOf(quantity, units).unit,
      look: isAlarming ? 'fail' : undefined,
    });
    const variable = (label: string, name: string, quantity: Quantity): Reading[] => {
      const value = this.aside.variables.get(name);
      if (typeof value !== 'number') return [];
      return [
        { ...reading(label, 0, quantity, value <= 0), value: formatNumber(value, measureOf(quantity, units).decimals) },
      ];
    };
    const draft = (label: string, l: number): Reading[] =>
      loss ? [] : [reading(label, draftReading(condition, presentWaterplane(condition), l), 'draft')];
    const readings = [
      ...variable('Displacement', 'DISPL', 'weight'),
      ...draft('Draft fwd', forward),
      ...draft('Draft aft', aft),
      reading('Trim', attitude.trim, 'trim', loss !== undefined),
      reading('Heel', attitude.heel, 'heel', loss !== undefined),
      ...(loss ? [] : [...variable('GM', 'GMT', 'draft'), ...variable('Freeboard', 'FREEBD0', 'length')]),
    ];
    return {
      readings,
      drawing: translatedDrawing(this.session, conditionDrawing(condition, { named: 'none' })),
      tankPaths: tankPathsOf(vesselOf(condition)),
      problem: loss,
    };
  }

  /** With no waterplane to draw, the bare arrangement still shows where each tank is. */
  private adrift({ message }: PlimsollError): Afloat {
    const { condition } = this.session;
    const vessel = vesselOf(condition);
    const isEmpty = presentWeight(condition).weight === 0;
    const views = [profileOf, planOf].map((outlinesOf) => ({
      title: '',
      figures: arrangementFigures(vessel, outlinesOf),
      labels: [],
    }));
    return {
      readings: [],
      drawing: { kind: 'drawing', id: 'condition', title: vessel.title, views },
      tankPaths: tankPathsOf(vessel),
      problem: isEmpty ? 'The ship has no weight yet. Type that of light ship, and its centre, under Weight.' : message,
    };
  }

  analysis(): Analysis {
    const { aside, session } = this;
    const condition = floated(session.condition);
    if (condition instanceof PlimsollError) return { verdicts: [], pictures: [], remarks: [] };
    const remarks = condition.limits.length > 0 ? [] : ['No limits are set. STABILITY or LIMIT sets some.'];
    Object.assign(aside, { condition, translator: session.translator });
    this.blocks = [];
    const verdicts: Reading[] = [];
    for (const findingsOf of [stabilityFindings, strengthFindings]) {
      try {
        const { blocks, verdict } = findingsOf(condition);
        for (const block of blocks) aside.emit(block);
        if (verdict)
          verdicts.push({
            ...verdict,
            label: session.word(verdict.label),
            value: verdict.value.replace(/PASS|FAIL/, (word) => session.word(word)),
          });
      } catch (error) {
        if (!(error instanceof PlimsollError) || error instanceof StoppedError) throw error;
        remarks.push(error.message);
      }
    }
    warnOfCap(aside, [presentWaterplane(condition)]);
    const { blocks } = this;
    const limits = blocks.find((block) => block.kind === 'table');
    return {
      verdicts,
      pictures: blocks.filter((block) => block.kind === 'plot'),
      limits,
      remarks: [
        ...(limits?.footer ?? []),
        ...blocks.flatMap((block) => (block.kind === 'warning' ? block.text : [])),
        ...remarks.map((remark) => session.word(remark)),
      ],
    };
  }
}
