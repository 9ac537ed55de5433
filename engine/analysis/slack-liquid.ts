import { centreOf, dot, minus, type Point } from '../geometry/point.js';
import { Immersion, levelHolding } from '../geometry/solid.js';
import type { Tank } from '../model/tanks.js';
import type { Balance } from './balance.js';

/**
 * A share of the volume, or a turn in radians, that is made up from the surface's integrals instead of by cutting the
 * tank again. The liquid's moment is then out by the order of its square, and its free surface by that share.
 */
const FIRST_ORDER = 1e-6;

/** The liquid in a closed, slack tank while the solver inclines the ship. Each level is sought from the last. */
export class SlackLiquid {
  private readonly body = new Immersion();
  /** The normal for which `body` was cut, and the centre of its surface if it has one. */
  private normal?: Point;
  private pivot?: Point;

  constructor(private readonly tank: Tank) {}

  addTo(balance: Balance, normal: Point): void {
    const { body } = this;
    const { density } = this.tank;
    const turn = this.normal && minus(normal, this.normal);
    const isNear = turn !== undefined && dot(turn, turn) < FIRST_ORDER ** 2;
    if (!isNear) this.cut(normal);
    balance.weight.addVolume(density, body);
    const { pivot } = this;
    if (!pivot) return;
    balance.addSurface(-density, body, { rise: 0, pivot });
    if (isNear) balance.weight.addMoment(this.wedgeMoment(turn, pivot));
  }

  private cut(normal: Point): void {
    const { body, pivot } = this;
    const { solid, load, capacity } = this.tank;
    const volume = load * capacity;
    levelHolding(solid, normal, volume, body, pivot && dot(normal, pivot), FIRST_ORDER);
    const surface = body.area > 0 ? body.surfaceCentre : undefined;
    // The film that is missing lies in the surface. A load too small to cut weighs nothing, wherever it is.
    const { l, t, v } = surface ?? (body.volume > 0 ? body.centre : centreOf(solid.bounds));
    const film = volume - body.volume;
    body.volume = volume;
    body.volumeL += film * l;
    body.volumeT += film * t;
    body.volumeV += film * v;
    this.normal = normal;
    this.pivot = surface;
  }

  /** The moment of the wedge that crosses the tank when the normal changes by `turn`, t.m. */
  private wedgeMoment(turn: Point, pivot: Point): Point {
    const { areaL, areaT, areaV, areaLL, areaTT, areaVV, areaLT, areaLV, areaTV } = this.body;
    const { density } = this.tank;
    const rise = dot(turn, pivot);
    return {
      l: density * (rise * areaL - turn.l * areaLL - turn.t * areaLT - turn.v * areaLV),
      t: density * (rise * areaT - turn.l * areaLT - turn.t * areaTT - turn.v * areaTV),
      v: density * (rise * areaV - turn.l * areaLV - turn.t * areaTV - turn.v * areaVV),
    };
  }
}
