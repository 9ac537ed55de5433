import type { TankContents } from '../../analysis/free-surface.js';
import type { Loading } from '../../analysis/loading.js';
import { evenlySpaced } from '../../analysis/roots.js';
import { centreOf, mirrored, type Point } from '../../geometry/point.js';
import type { Session } from '../../language/session.js';
import { heightAbove, type Waterplane } from '../../model/attitude.js';
import { cachedBy } from '../../model/cache.js';
import { boomItems, type Condition, vesselOf } from '../../model/condition.js';
import { partSolid } from '../../model/solids.js';
import { emptyTankState, isBreached } from '../../model/tanks.js';
import { formatQuantity } from '../../model/units.js';
import { type Part, partsOfKind, type Vessel } from '../../model/vessel.js';
import { massOf } from '../../model/weights.js';
import type { DrawingBlock, Figure, Label, View, XY } from '../../report/blocks.js';
import { draftText, inclinationText, wording } from '../headings.js';
import { measured } from '../measurements.js';
import { below, bodyOf, type Outline, planOf, profileOf } from './outlines.js';

/** `at` is a body view's l, or the v that a plan's tanks must reach through. */
export interface ViewChoice {
  readonly kind: 'PROFILE' | 'PLAN' | 'BODY';
  readonly at?: number;
  /** Leaves out the tanks. */
  readonly outboard?: boolean;
}

type Named = 'all' | 'loaded' | 'none';

export interface DrawingChoice {
  readonly views?: readonly ViewChoice[];
  /** All, unless given. */
  readonly tanks?: readonly Part[];
  /** Which tanks are named besides the breached ones; the loaded, unless given. */
  readonly named?: Named;
  readonly title?: string;
  readonly pageShare?: number;
}

const USUAL_VIEWS: readonly ViewChoice[] = [{ kind: 'PROFILE' }, { kind: 'PLAN' }, { kind: 'BODY' }];
const KNOWN_COLOURS: readonly (readonly [RegExp, string])[] = [
  [/SALT|SEA|BALLAST/i, '#2fa89a'],
  [/FRESH|POTABLE/i, '#4f9bd9'],
  [/DIESEL|GAS/i, '#e0912f'],
  [/FUEL/i, '#b5722e'],
  [/LUB|HYDR/i, '#c9b52c'],
];
const OTHER_COLOURS = ['#9a72c9', '#7f9a3c', '#c96fa5', '#7d8794', '#5f6fd1'];
/** In a view with more tanks than this, their names would hide them. */
const MOST_NAMED = 60;
export const FLOOD_COLOUR = '#d1352b';

/** A substance has the same colour in every drawing. */
export function colourOf(contents: string): string {
  const sum = [...contents.toUpperCase()].reduce((total, letter) => total + letter.charCodeAt(0), 0);
  return KNOWN_COLOURS.find(([name]) => name.test(contents))?.[1] ?? OTHER_COLOURS[sum % OTHER_COLOURS.length];
}

const boundsOf = cachedBy((part: Part) => partSolid(part).bounds);
const closed = (role: Figure['role'], paths: readonly Outline[], fill?: string): Figure => ({
  role,
  paths,
  closed: true,
  fill,
});

/** One figure for each look, so that liquids behind one another do not darken, and a hundred tanks draw quickly. */
function merged(figures: readonly Figure[]): Figure[] {
  return [...new Set(figures.map(({ fill }) => fill))].map((fill) => {
    const alike = figures.filter((figure) => figure.fill === fill);
    return { ...alike[0], paths: alike.flatMap(({ paths }) => paths) };
  });
}

/** The sails, then the hull in front of them. */
export const shellFigures = (vessel: Vessel, outlinesOf: (part: Part) => readonly Outline[]): Figure[] => [
  closed('sail', partsOfKind(vessel, 'sail').flatMap(outlinesOf)),
  closed('hull', partsOfKind(vessel, 'displacer').flatMap(outlinesOf)),
];

export const tankFigure = (vessel: Vessel, outlinesOf: (part: Part) => readonly Outline[]): Figure =>
  closed('tank', partsOfKind(vessel, 'tank').flatMap(outlinesOf));

/** The shell, and every tank empty. */
export const arrangementFigures = (vessel: Vessel, outlinesOf: (part: Part) => readonly Outline[]): Figure[] => [
  ...shellFigures(vessel, outlinesOf),
  tankFigure(vessel, outlinesOf),
];

/** For a panel. What is printed is translated on its way out. */
export const translatedDrawing = ({ translator }: Session, drawing: DrawingBlock): DrawingBlock =>
  translator.block(drawing) as DrawingBlock;

/** The profile behind the console's text, with the selected parts marked. */
export function watermarkOf(vessel: Vessel, selection: readonly string[]): View {
  const selected = vessel.parts.filter(({ name }) => selection.includes(name));
  const figures = [
    ...arrangementFigures(vessel, profileOf),
    ...selected.map((part) => closed('selected', profileOf(part))),
  ];
  return { title: vessel.title, figures, labels: [] };
}

type Mark = Omit<Label, 'at'> & { readonly at: Point };

/** The critical points, on both sides where they are symmetrical. */
export const pointMarks = ({ points }: Condition): Mark[] =>
  points.flatMap(({ number, at, kind, symmetrical }) =>
    [at, ...(symmetrical ? [mirrored(at)] : [])].map((each): Mark => ({
      at: each,
      text: String(number),
      symbol: kind === 'mark' ? 'dot' : 'opening',
    })),
  );

/** The condition at its present waterplane, with each liquid where the solver has it. */
class ConditionViews {
  readonly contents: readonly TankContents[];
  private readonly loading: Loading;
  private readonly waterplane: Waterplane;
  private readonly marks: Mark[];

  constructor(
    private readonly condition: Condition,
    private readonly tanks: readonly Part[],
    private readonly named: Named,
  ) {
    const { loading, waterplane, contents, volume, buoyancy, weight: mass } = measured(condition);
    const { weight, centre } = mass;
    [this.loading, this.waterplane] = [loading, waterplane];
    this.contents = contents.filter(({ tank }) => tanks.includes(tank.part));
    this.marks = [
      ...(weight > 0 ? [{ at: centre, text: 'G', symbol: 'gravity' } as const] : []),
      ...(volume > 0 ? [{ at: buoyancy, text: 'B', symbol: 'buoyancy' } as const] : []),
      ...pointMarks(condition),
      ...condition.ground.map(({ at }) => ({ at, text: '', symbol: 'ground' }) as const),
    ];
  }

  view({ kind, at, outboard }: ViewChoice): View {
    const tanks = outboard ? [] : this.tanks;
    return kind === 'PROFILE' ? this.profile(tanks) : kind === 'PLAN' ? this.plan(tanks, at) : this.body(tanks, at);
  }

  private profile(tanks: readonly Part[]): View {
    const { condition, loading, waterplane } = this;
    const { min, max } = loading.hull.bounds;
    const margin = (max.l - min.l) * 0.03;
    const waterline = evenlySpaced(min.l - margin, max.l + margin, loading.sea.isFlat ? 1 : 96).map((l): XY => [
      -l,
      -loading.sea.heightOf({ l, t: 0, v: 0 }, waterplane) / waterplane.normal.v,
    ]);
    const place = ({ l, v }: Point): XY => [-l, v];
    return {
      title: `${draftText(condition, condition.attitude)}. ${inclinationText(condition, condition.attitude)}`,
      figures: [
        ...shellFigures(vesselOf(condition), profileOf),
        ...this.tankFigures(tanks, profileOf, ([x, v], { t }) => ({ l: -x, t, v })),
        ...(Math.abs(waterplane.normal.v) > 0.2 ? [{ role: 'water', paths: [waterline], closed: false } as const] : []),
        ...this.booms(place),
      ],
      labels: this.labels(place),
    };
  }

  private plan(all: readonly Part[], v?: number): View {
    const tanks = all.filter((part) => v === undefined || (boundsOf(part).min.v <= v && v < boundsOf(part).max.v));
    const place = ({ l, t }: Point): XY => [-l, -t];
    return {
      title: v === undefined ? 'Plan' : `Plan at ${wording(this.condition)(v, 'length')}`,
      figures: [
        ...shellFigures(vesselOf(this.condition), planOf).reverse(),
        ...this.tankFigures(tanks, planOf),
        ...this.booms(place),
      ],
      labels: [...this.labels(place), ...this.tankLabels(tanks, place)],
    };
  }

  /** It is turned with the ship, so that the water lies level. */
  private body(all: readonly Part[], l = this.busiestStation()): View {
    const { condition, loading, waterplane } = this;
    const { normal } = waterplane;
    const size = Math.hypot(normal.t, normal.v) || 1;
    const turned = ([t, v]: XY): XY => [(t * normal.v - v * normal.t) / size, (t * normal.t + v * normal.v) / size];
    const tanks = all.filter((part) => boundsOf(part).min.l <= l && l < boundsOf(part).max.l);
    const outlinesOf = (part: Part): Outline[] => bodyOf(part, l);
    const figures = [
      ...shellFigures(vesselOf(condition), outlinesOf),
      ...this.tankFigures(tanks, outlinesOf, ([t, v]) => ({ l, t, v })),
    ].map((figure) => ({ ...figure, paths: figure.paths.map((path) => path.map(turned)) }));
    const { min, max } = loading.hull.bounds;
    const [middle] = turned([(min.t + max.t) / 2, (min.v + max.v) / 2]);
    const reach = 0.6 * Math.hypot(max.t - min.t, max.v - min.v);
    const level = -loading.sea.heightOf({ l, t: 0, v: 0 }, waterplane) / size;
    const place = ({ t, v }: Point): XY => turned([t, v]);
    return {
      title: `Section at ${formatQuantity(l, 'longitudinal', condition.units)}, from aft`,
      figures: [
        ...figures,
        {
          role: 'water',
          closed: false,
          paths: [
            [
              [middle - reach, level],
              [middle + reach, level],
            ],
          ],
        },
      ],
      labels: [...this.labels(place), ...this.tankLabels(tanks, place)],
    };
  }

  /** The middle of a tank where most tanks are crossed; a breach counts most, and then a load. */
  private busiestStation(): number {
    const middle = centreOf(this.loading.hull.bounds).l;
    const weights = this.tanks.map((part) => {
      const tank = this.condition.tanks[part.name] as Condition['tanks'][string] | undefined;
      const { min, max } = boundsOf(part);
      return { min, max, weight: tank && isBreached(tank) ? 1000 : tank?.load ? 1.5 : 1 };
    });
    const scoreAt = (l: number): number =>
      weights.reduce(
        (sum, { min, max, weight }) => sum + (min.l < l && l < max.l ? weight : 0),
        -1e-6 * Math.abs(l - middle),
      );
    const places = [middle, ...weights.map((bounds) => centreOf(bounds).l)].map((l) => ({ l, score: scoreAt(l) }));
    return places.reduce((best, each) => (each.score > best.score ? each : best)).l;
  }

  /** `pointAt` puts a point of the view back in the ship, at a liquid's centre; without it liquids cover their tanks. */
  private tankFigures(
    tanks: readonly Part[],
    outlinesOf: (part: Part) => readonly Outline[],
    pointAt?: (point: XY, centre: Point) => Point,
  ): Figure[] {
    const shown = this.contents.filter(({ tank }) => tanks.includes(tank.part));
    const liquids = shown.flatMap(({ tank, layers }) =>
      layers.map(({ plane, centre, isLost, followsSea }) => {
        const heightOf = (at: Point): number =>
          followsSea ? this.loading.sea.heightOf(at, this.waterplane) : heightAbove(plane, at);
        const outlines = outlinesOf(tank.part);
        const isCut = pointAt && (isBreached(tank) || tank.load < 1);
        const paths = isCut ? below(outlines, (point) => heightOf(pointAt(point, centre))) : outlines;
        return isLost ? closed('flooded', paths) : closed('liquid', paths, colourOf(tank.contents));
      }),
    );
    const breached = shown.filter(({ tank }) => isBreached(tank)).flatMap(({ tank }) => outlinesOf(tank.part));
    return [
      ...merged(liquids),
      closed('tank', tanks.flatMap(outlinesOf)),
      { role: 'flooded', closed: false, paths: breached.map((outline) => [...outline, outline[0]]) },
    ];
  }

  private tankLabels(tanks: readonly Part[], place: (at: Point) => XY): Label[] {
    return tanks.flatMap((part) => {
      const tank = this.condition.tanks[part.name] ?? emptyTankState(part);
      const load = isBreached(tank) ? '' : ` ${Math.round(tank.load * 100)}%`;
      const isNamed =
        this.named === 'all' ||
        (this.named === 'loaded' && tank.load > 0 && tanks.length <= MOST_NAMED) ||
        isBreached(tank);
      return isNamed ? [{ at: place(centreOf(boundsOf(part))), text: part.name + load }] : [];
    });
  }

  private booms(place: (at: Point) => XY): Figure[] {
    const paths = this.condition.booms.map((boom) => [boom.pivot, massOf(boomItems(boom)[1]).centre].map(place));
    return [{ role: 'hull', closed: false, paths }];
  }

  /** Marks that fall on one another in a view are drawn once. */
  private labels(place: (at: Point) => XY): Label[] {
    const labels = this.marks.map((mark) => ({ ...mark, at: place(mark.at) }));
    const keys = labels.map(({ at, symbol }) => `${symbol} ${at[0].toFixed(2)} ${at[1].toFixed(2)}`);
    return labels.filter((_, at) => keys.indexOf(keys[at]) === at);
  }
}

export function conditionDrawing(condition: Condition, choice: DrawingChoice = {}): DrawingBlock {
  const { views = USUAL_VIEWS, title = 'CONDITION GRAPHICS', pageShare } = choice;
  const drawn = new ConditionViews(
    condition,
    choice.tanks ?? partsOfKind(vesselOf(condition), 'tank'),
    choice.named ?? 'loaded',
  );
  const substances = drawn.contents.flatMap(({ tank, layers }) =>
    layers.some(({ isLost }) => !isLost) ? tank.contents : [],
  );
  const legend = [
    ...[...new Set(substances)].map((text) => ({ text, fill: colourOf(text) })),
    ...(drawn.contents.some(({ tank }) => isBreached(tank)) ? [{ text: 'Open to the sea', fill: FLOOD_COLOUR }] : []),
  ];
  const withoutBlanks = (view: View): View => ({
    ...view,
    figures: view.figures.filter(({ paths }) => paths.length > 0),
  });
  return {
    kind: 'drawing',
    id: 'condition',
    title,
    views: views.map((view) => withoutBlanks(drawn.view(view))),
    legend,
    pageShare,
  };
}
