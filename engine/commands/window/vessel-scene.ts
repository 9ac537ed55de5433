// What renderer/viewer draws in three dimensions. Everything is in ship axes and metres.
import { evenlySpaced } from '../../analysis/roots.js';
import { joinedMeshes, type Mesh, mirroredMesh, shiftedMesh } from '../../geometry/mesh.js';
import type { Point } from '../../geometry/point.js';
import { sectionSkin } from '../../geometry/section-skin.js';
import type { Plane } from '../../geometry/solid.js';
import type { PanelSource } from '../../language/screen.js';
import type { Session } from '../../language/session.js';
import { cachedBy } from '../../model/cache.js';
import { type Condition, tanksOf, vesselOf } from '../../model/condition.js';
import { componentMesh, componentSections } from '../../model/solids.js';
import { isBreached } from '../../model/tanks.js';
import type { Component, Part, Vessel } from '../../model/vessel.js';
import type { Sample } from '../../model/weights.js';
import { wording } from '../headings.js';
import { measured } from '../measurements.js';
import { colourOf, FLOOD_COLOUR, pointMarks } from './condition-drawing.js';

export interface SceneBody {
  /** What picking gives. */
  readonly name: string;
  readonly role: 'hull' | 'sail' | 'tank' | 'solid';
  /** l, t, v of each vertex, and three vertex numbers a triangle. */
  readonly vertices: Float32Array;
  readonly triangles: Uint32Array;
  /** Six numbers a segment. */
  readonly lines?: Float32Array;
  /** `#rrggbb`; the role's own unless given. */
  readonly colour?: string;
}

export interface SceneMark {
  readonly at: Point;
  readonly text: string;
  readonly colour?: string;
}

/** What changes with the condition, while the bodies stay. */
export interface SceneState {
  readonly water?: Plane;
  /** In a wave, or round a bent hull: how far the sea stands above that plane, along the ship. */
  readonly swell?: readonly Sample[];
  readonly liquids?: readonly { readonly body: string; readonly plane?: Plane; readonly colour: string }[];
  readonly marks?: readonly SceneMark[];
}

export const sceneBody = (
  name: string,
  role: SceneBody['role'],
  { vertices, triangles }: Mesh,
  colour?: string,
): SceneBody => ({
  name,
  role,
  colour,
  triangles,
  vertices: Float32Array.from(vertices),
});

const SWELL_INTERVALS = 200;

/** The two sides are skinned apart, so that they come out alike. */
function skinOf(component: Component): Mesh {
  const { shape, side, shift } = component;
  if (shape.kind === 'mesh') return componentMesh(component) ?? shape.mesh;
  const half = sectionSkin(shape.sections);
  return shiftedMesh(joinedMeshes([...(side >= 0 ? [half] : []), ...(side <= 0 ? [mirroredMesh(half)] : [])]), shift);
}

function sectionLines({ components }: Part): Float32Array {
  const sections = components.filter(({ shape }) => shape.kind === 'sections').flatMap(componentSections);
  return new Float32Array(
    sections.flatMap(({ l, points }) =>
      points.flatMap((a, at) => [a, points[(at + 1) % points.length]].flatMap(({ t, v }) => [l, t, v])),
    ),
  );
}

export const bodiesOf = cachedBy((vessel: Vessel): SceneBody[] =>
  vessel.parts.map((part) => {
    const mesh = joinedMeshes(part.components.filter(({ effectiveness }) => effectiveness >= 0).map(skinOf));
    const body = sceneBody(part.name, part.kind === 'displacer' ? 'hull' : part.kind, mesh);
    return part.kind === 'displacer' ? { ...body, lines: sectionLines(part) } : body;
  }),
);

function stateOf(condition: Condition): SceneState {
  const marks = pointMarks(condition).map(({ at, text, symbol }): SceneMark => ({
    at,
    text,
    colour: symbol === 'opening' ? FLOOD_COLOUR : undefined,
  }));
  if (!vesselOf(condition).parts.some(({ kind }) => kind === 'displacer')) return { marks };
  const { waterplane: water, contents, volume, buoyancy, weight: mass, loading } = measured(condition);
  const { weight, centre } = mass;
  const { min, max } = loading.hull.bounds;
  const riseAt = (l: number): number =>
    -loading.sea.heightOf({ l, t: 0, v: 0 }, { normal: water.normal, depth: 0 }) + water.normal.l * l;
  const margin = (max.l - min.l) / 10;
  const swell = loading.sea.isFlat
    ? undefined
    : evenlySpaced(min.l - margin, max.l + margin, SWELL_INTERVALS).map((at) => ({ at, value: riseAt(at) }));
  return {
    water: volume > 0 ? water : undefined,
    swell,
    liquids: contents.flatMap(({ tank, layers }) =>
      layers.map(({ plane, isLost, followsSea, centre: { l } }) => ({
        body: tank.name,
        plane:
          tank.load < 1 || isBreached(tank)
            ? { ...plane, depth: plane.depth + (followsSea ? riseAt(l) : 0) }
            : undefined,
        colour: isLost ? FLOOD_COLOUR : colourOf(tank.contents),
      })),
    ),
    marks: [
      ...marks,
      ...(weight > 0 ? [{ at: centre, text: 'G' }] : []),
      ...(volume > 0 ? [{ at: buoyancy, text: 'B' }] : []),
    ],
  };
}

export interface VesselView {
  /** It changes with the geometry; the `bodies` action then gives that. */
  readonly geometry: number;
  readonly state: SceneState;
  readonly selection: readonly string[];
  /** By part. */
  readonly descriptions: Readonly<Record<string, string>>;
}

export function vesselPanel(session: Session, maximized: boolean): PanelSource<VesselView> {
  let [shown, geometry]: [Vessel | undefined, number] = [undefined, Date.now()];
  return {
    kind: 'vessel',
    title: '3D view',
    live: true,
    maximized,
    data() {
      const { condition } = session;
      if (shown !== vesselOf(condition)) [shown, geometry] = [vesselOf(condition), geometry + 1];
      const descriptions = Object.fromEntries(shown.parts.map(({ name, description }) => [name, description]));
      for (const tank of tanksOf(condition)) {
        const load = isBreached(tank) ? tank.type : `${(tank.load * 100).toFixed(1)}% ${tank.contents}`;
        descriptions[tank.name] = [tank.part.description, wording(condition)(tank.capacity, 'liquidVolume'), load]
          .filter(Boolean)
          .join(' · ');
      }
      return { geometry, state: stateOf(condition), selection: condition.selection, descriptions };
    },
    actions: { bodies: () => bodiesOf(vesselOf(session.condition)) },
  };
}
