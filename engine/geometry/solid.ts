import { type Bounds, boxExtent, joinBounds, type Point } from './point.js';

/**
 * A water surface: p lies `normal . p - depth` above it.
 *
 * Tie-break: a point exactly on the plane is dry. So a waterplane through a flat deck has the deck's area, and one
 * through a flat keel has none. The normal need not be a unit vector; waterplane "area" is always dV/d(depth).
 */
export interface Plane {
  readonly normal: Point;
  readonly depth: number;
}

/** The integrals of a body below a plane, about the ship's origin. Bodies add, so this is an accumulator. */
export class Immersion {
  volume = 0;
  volumeL = 0;
  volumeT = 0;
  volumeV = 0;
  /** The waterplane's area, then its first and second moments in ship axes. */
  area = 0;
  areaL = 0;
  areaT = 0;
  areaV = 0;
  areaLL = 0;
  areaTT = 0;
  areaVV = 0;
  areaLT = 0;
  areaLV = 0;
  areaTV = 0;
  wetted = 0;

  /** Wetted area costs sections a second pass, so the solver does without it. */
  constructor(readonly wantsWetted = false) {}

  clear(): this {
    this.volume = this.volumeL = this.volumeT = this.volumeV = this.wetted = 0;
    this.area = this.areaL = this.areaT = this.areaV = 0;
    this.areaLL = this.areaTT = this.areaVV = this.areaLT = this.areaLV = this.areaTV = 0;
    return this;
  }

  /** Centre of the volume; not finite when there is none. */
  get centre(): Point {
    return { l: this.volumeL / this.volume, t: this.volumeT / this.volume, v: this.volumeV / this.volume };
  }

  /** Centre of the waterplane; not finite when there is none. */
  get surfaceCentre(): Point {
    return { l: this.areaL / this.area, t: this.areaT / this.area, v: this.areaV / this.area };
  }

  /** The waterplane's second moment of distances measured along a unit vector from its own centre, m4. */
  inertiaAlong({ l, t, v }: Point): number {
    if (!(this.area > 0)) return 0;
    const first = l * this.areaL + t * this.areaT + v * this.areaV;
    const squares = l * l * this.areaLL + t * t * this.areaTT + v * v * this.areaVV;
    const products = l * t * this.areaLT + l * v * this.areaLV + t * v * this.areaTV;
    return squares + 2 * products - (first * first) / this.area;
  }
}

/** A closed body, given by sections or by a mesh. */
export interface Solid {
  readonly bounds: Bounds;
  /** Adds `factor` times what lies below the plane. */
  below(plane: Plane, into: Immersion, factor: number): void;
  /** The least and greatest of direction . p over the body. */
  extent(direction: Point): [number, number];
  /** The part of the body between two longitudinal positions. */
  between(from: number, to: number): Solid;
}

/** Everything about a body below a plane, wetted area included. */
export function immersionOf(solid: Solid, plane: Plane): Immersion {
  const immersion = new Immersion(true);
  solid.below(plane, immersion, 1);
  return immersion;
}

/** The whole body's volume and centre. */
export function wholeOf(solid: Solid): Immersion {
  const immersion = new Immersion();
  solid.below({ normal: { l: 0, t: 0, v: 1 }, depth: solid.bounds.max.v + 1 }, immersion, 1);
  return immersion;
}

/** The slabs between ascending cuts. Halving keeps the cost of a large mesh at n log(cuts). */
export function slabsOf(solid: Solid, cuts: readonly number[]): Solid[] {
  const whole = solid.between(cuts[0], cuts[cuts.length - 1]);
  if (cuts.length <= 2) return [whole];
  const middle = cuts.length >> 1;
  return [...slabsOf(whole, cuts.slice(0, middle + 1)), ...slabsOf(whole, cuts.slice(middle))];
}

export interface Share {
  readonly solid: Solid;
  /** Effectiveness: permeability for a tank, negative for a deduction. */
  readonly factor: number;
}

/** Several bodies that act as one, each times its effectiveness. */
export class CompoundSolid implements Solid {
  readonly bounds: Bounds;
  private readonly adding: readonly Solid[];

  constructor(readonly shares: readonly Share[]) {
    this.adding = shares.filter(({ factor }) => factor >= 0).map(({ solid }) => solid);
    this.bounds = joinBounds(this.adding.map(({ bounds }) => bounds));
  }

  below(plane: Plane, into: Immersion, factor: number): void {
    for (const share of this.shares) share.solid.below(plane, into, factor * share.factor);
  }

  extent(direction: Point): [number, number] {
    const extents = this.adding.map((solid) => solid.extent(direction));
    return [Math.min(...extents.map(([low]) => low)), Math.max(...extents.map(([, high]) => high))];
  }

  between(from: number, to: number): Solid {
    const reaching = this.shares.filter(({ solid }) => solid.bounds.min.l < to && solid.bounds.max.l > from);
    return new CompoundSolid(reaching.map(({ solid, factor }) => ({ solid: solid.between(from, to), factor })));
  }
}

/** Volume is matched to this share of the target: far below anything printed, and well above rounding. */
const LEVEL_TOLERANCE = 1e-11;

/**
 * The level, along a unit normal, that holds a volume (above 0, below the whole); `into` gets the liquid's integrals.
 * Newton's method inside a shrinking bracket, so flat decks and gaps between components cannot mislead it.
 */
export function levelHolding(
  solid: Solid,
  normal: Point,
  volume: number,
  into: Immersion,
  guess?: number,
  tolerance = LEVEL_TOLERANCE,
): number {
  let [low, high] = boxExtent(solid.bounds, normal);
  const finest = (high - low) * 1e-14;
  const plane = { normal, depth: guess !== undefined && guess > low && guess < high ? guess : (low + high) / 2 };
  for (let step = 0; step < 200; step++) {
    solid.below(plane, into.clear(), 1);
    const excess = into.volume - volume;
    if (Math.abs(excess) <= tolerance * volume || high - low <= finest) break;
    if (excess > 0) high = plane.depth;
    else low = plane.depth;
    const newton = plane.depth - excess / into.area;
    plane.depth = step < 30 && newton > low && newton < high ? newton : (low + high) / 2;
  }
  return plane.depth;
}
