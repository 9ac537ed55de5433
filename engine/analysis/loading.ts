import { dot, plus, type Point, times } from '../geometry/point.js';
import { Immersion, type Solid } from '../geometry/solid.js';
import { type Attitude, type Waterplane, waterplaneOf } from '../model/attitude.js';
import { type Condition, fixedMass, type GroundPoint, linkForces, tankIn, vesselOf } from '../model/condition.js';
import { PlimsollError } from '../model/errors.js';
import { hullSolid } from '../model/solids.js';
import { isBreached, type Tank } from '../model/tanks.js';
import { type Mass, totalOf } from '../model/weights.js';
import { Balance, SEA_SURFACE } from './balance.js';
import { bubble, damaged, flooded, flooding, onDeck, spilled } from './breach.js';
import { type TankContents, totalFormalMoment } from './free-surface.js';
import { contentsAt, frozenContents, type Layer } from './liquid.js';
import { type Sea, seaOf } from './sea.js';
import { SlackLiquid } from './slack-liquid.js';

/** How far a ground point is pressed into the ground; negative when clear of it. */
export const penetration = ({ at, groundDepth }: GroundPoint, { normal, depth }: Waterplane): number =>
  depth - dot(normal, at) - groundDepth;

export const groundReaction = (ground: GroundPoint, waterplane: Waterplane): number =>
  ground.stiffness * Math.max(0, penetration(ground, waterplane)) ** 2;

/** The tanks that hold something or are open to the sea, in the geometry's order. */
function activeTanks(condition: Condition): Tank[] {
  return vesselOf(condition).parts.flatMap((part) => {
    const state = condition.tanks[part.name];
    return state && (state.load > 0 || isBreached(state)) ? [tankIn(condition, part)] : [];
  });
}

/** A condition made ready to be floated: it gives the forces at any attitude. */
export class Loading {
  readonly sea: Sea;
  /** All the weight that does not move as the ship inclines. */
  readonly still: Mass;
  /** With the traditional method, the total free surface moment that has raised G. */
  readonly correction?: number;
  /** False when the weight can change or a surface rule is only approximate, so that slopes must be found by differences. */
  readonly hasExactSlopes: boolean;
  private readonly stillContents: TankContents[] = [];
  private readonly moving: Tank[] = [];
  /** The moving tanks again, as the solver takes them: the intact ones, which are most, have a quicker way. */
  private readonly slack: SlackLiquid[];
  private readonly special: Tank[];
  /** The constant forces with which other bodies hold this one up. */
  private readonly supports: readonly { force: number; at: Point }[];
  private readonly scratch = new Immersion();
  /** A point of each moving tank's last surface. */
  private readonly surfaces = new Map<Tank, Point>();

  /** With `frozenAt`, closed tanks are frozen at that waterplane and G is raised square to it by their formal moments. */
  constructor(
    readonly condition: Condition,
    frozenAt?: Waterplane,
    readonly hull: Solid = hullSolid(vesselOf(condition)),
  ) {
    if (!(this.hull.bounds.min.l < this.hull.bounds.max.l))
      throw new PlimsollError('The geometry has no hull: none of its parts is a displacer.');
    this.sea = seaOf(condition);
    this.supports = linkForces(condition).filter(({ force }) => force > 0);
    const corrected: TankContents[] = [];
    for (const tank of activeTanks(condition)) {
      const isClosed = tank.type === 'intact' || tank.type === 'calibrated';
      if (tank.type === 'frozen') this.stillContents.push({ tank, layers: [frozenContents(tank)] });
      else if (isClosed && (frozenAt || tank.load >= 1)) {
        const layer = contentsAt(
          tank,
          tank.load,
          (frozenAt ?? waterplaneOf(condition.attitude, condition.axis)).normal,
        );
        corrected.push({ tank, layers: [layer] });
        this.stillContents.push({ tank, layers: [{ ...layer, rule: undefined }] });
      } else this.moving.push(tank);
    }
    this.slack = this.moving.filter(({ type }) => type === 'intact').map((tank) => new SlackLiquid(tank));
    this.special = this.moving.filter(({ type }) => type !== 'intact');
    this.still = totalOf([fixedMass(condition), ...this.stillContents.flatMap(({ layers }) => layers)]);
    if (frozenAt && this.still.weight > 0) {
      this.correction = totalFormalMoment(condition, corrected, frozenAt);
      this.still = {
        ...this.still,
        centre: plus(this.still.centre, times(frozenAt.normal, this.correction / this.still.weight)),
      };
    }
    this.hasExactSlopes =
      !condition.deflection &&
      !this.moving.some(({ type }) => type === 'damaged' || type === 'spilling' || type === 'bubble');
  }

  /** Whether some space fills suddenly when an opening goes under, so that sinking deeper can lose buoyancy. */
  get hasOpenings(): boolean {
    return this.moving.some(({ type }) => type === 'damaged' || type === 'bubble' || type === 'deck');
  }

  waterplaneAt(attitude: Attitude): Waterplane {
    return waterplaneOf(attitude, this.condition.axis);
  }

  hullAt(waterplane: Waterplane, wantsWetted = false): Immersion {
    return this.sea.immerse(this.hull, waterplane, new Immersion(wantsWetted));
  }

  /** Every tank that is loaded or breached, with what is in it. */
  contentsAt(waterplane: Waterplane): TankContents[] {
    const all = [
      ...this.stillContents,
      ...this.moving.map((tank) => ({ tank, layers: this.layersOf(tank, waterplane) })),
    ];
    const order = new Map(vesselOf(this.condition).parts.map((part, index) => [part, index]));
    return all.sort((a, b) => (order.get(a.tank.part) ?? 0) - (order.get(b.tank.part) ?? 0));
  }

  /** The water that flooding has let in. */
  lostAt(waterplane: Waterplane): Layer[] {
    return this.moving.flatMap((tank) =>
      isBreached(tank) ? this.layersOf(tank, waterplane).filter(({ isLost }) => isLost) : [],
    );
  }

  balanceAt(waterplane: Waterplane): Balance {
    const { waterDensity, ground } = this.condition;
    const balance = new Balance();
    const hull = this.sea.immerse(this.hull, waterplane, this.scratch.clear());
    if (hull.area > 1e-9) balance.flotation = hull.surfaceCentre;
    for (const { type, solid } of this.special) if (type === 'flooded') this.sea.immerse(solid, waterplane, hull, -1);
    balance.buoyancy.addVolume(waterDensity, hull);
    balance.addSurface(waterDensity, hull, SEA_SURFACE);
    balance.weight.add(this.still.weight, this.still.centre);
    for (const liquid of this.slack) liquid.addTo(balance, waterplane.normal);
    for (const tank of this.special) {
      if (tank.type === 'flooded') continue;
      for (const { weight, centre, density, body, rule, isLost } of this.layersOf(tank, waterplane)) {
        if (isLost) balance.buoyancy.add(-weight, centre);
        else balance.weight.add(weight, centre);
        if (rule) balance.addSurface(-density, body, rule);
      }
    }
    for (const each of ground) {
      balance.reaction.add(groundReaction(each, waterplane), each.at);
      balance.addSpring(2 * each.stiffness * Math.max(0, penetration(each, waterplane)), each.at);
    }
    for (const { force, at } of this.supports) balance.reaction.add(force, at);
    return balance;
  }

  private layersOf(tank: Tank, waterplane: Waterplane): Layer[] {
    const layers = this.settle(tank, waterplane, this.surfaces.get(tank));
    if (layers[0].rule?.rise === 0 && layers[0].body.area > 0) this.surfaces.set(tank, layers[0].body.surfaceCentre);
    return layers.filter(({ body }) => body.volume > 0);
  }

  private settle(tank: Tank, waterplane: Waterplane, near?: Point): Layer[] {
    const outside = { sea: this.sea, density: this.condition.waterDensity, waterplane };
    switch (tank.type) {
      case 'flooded':
        return [flooded(tank, outside)];
      case 'flooding':
        return [flooding(tank, outside, near)];
      case 'damaged':
        return damaged(tank, outside);
      case 'bubble':
        return [bubble(tank, outside)];
      case 'deck':
        return [onDeck(tank, outside)];
      case 'spilling':
        return [spilled(tank, waterplane.normal, near)];
      default:
        return [contentsAt(tank, tank.load, waterplane.normal, near)];
    }
  }
}
