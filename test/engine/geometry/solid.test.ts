import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { mirroredMesh, shiftedMesh } from '../../../engine/geometry/mesh.js';
import { meshSections } from '../../../engine/geometry/mesh-sections.js';
import { MeshSolid } from '../../../engine/geometry/mesh-solid.js';
import { dot, mirrored, point } from '../../../engine/geometry/point.js';
import { outlineArea, outlineOnSide } from '../../../engine/geometry/section.js';
import { sectionSolid } from '../../../engine/geometry/section-solid.js';
import {
  CompoundSolid,
  Immersion,
  immersionOf,
  levelHolding,
  slabsOf,
  type Solid,
  wholeOf,
} from '../../../engine/geometry/solid.js';
import { waterplaneOf } from '../../../engine/model/attitude.js';
import { loft, prismSections, rectangle, sectionOf, subdivide, wigleySections } from '../../support/shapes.js';

const seeded = { seed: 20261, numRuns: 150 };
const within = (least: number, most: number) =>
  fc.integer({ min: 0, max: 1e6 }).map((step) => least + ((most - least) * step) / 1e6 + 1.3e-7);
const anyPlane = fc
  .record({ heel: within(-3.2, 3.2), trim: within(-1.5, 1.5), depth: within(-8, 8) })
  .map((each) => waterplaneOf(each));
const level = (depth: number, heel = 0, trim = 0) => waterplaneOf({ heel, trim, depth });

function expectSame(actual: Immersion, expected: Immersion, keys = Object.keys(expected)) {
  for (const key of keys as 'volume'[]) {
    const value = expected[key];
    if (typeof value === 'number')
      expect(Math.abs(actual[key] - value), key).toBeLessThan(1e-8 * (1000 + Math.abs(value)));
  }
}

const boxSections = prismSections([-20, 20], rectangle([-3, 3], [0, 4]));
const wigley = wigleySections(40, 8, 3, 5, 16, 6);
const bodies: [string, Solid][] = [
  ['sections', sectionSolid(boxSections)],
  ['mesh', new MeshSolid(loft(boxSections))],
];

describe.each(bodies)('a box of %s against closed forms', (_, box) => {
  test('upright', () => {
    const below = immersionOf(box, level(2));
    expect(below.volume).toBeCloseTo(480, 9);
    expect(below.centre.v).toBeCloseTo(1, 10);
    expect(below.area).toBeCloseTo(240, 9);
    expect(below.inertiaAlong(point(0, 1, 0))).toBeCloseTo((40 * 6 ** 3) / 12, 8);
    expect(below.inertiaAlong(point(1, 0, 0))).toBeCloseTo((6 * 40 ** 3) / 12, 7);
    expect(below.wetted).toBeCloseTo(240 + 2 * 2 * 46, 9);
  });

  test('a point on the plane is dry', () => {
    expect(immersionOf(box, level(4)).area).toBeCloseTo(240, 9);
    expect(immersionOf(box, level(0)).area).toBe(0);
    expect(immersionOf(box, level(4.001)).area).toBe(0);
  });

  test('on its side, on its end and upside down', () => {
    expect(immersionOf(box, level(0, Math.PI / 2)).centre.t).toBeCloseTo(1.5, 9);
    expect(immersionOf(box, level(-3, Math.PI)).centre.v).toBeCloseTo(3.5, 9);
    const onEnd = immersionOf(box, level(-10, 0, Math.PI / 2));
    expect(onEnd.volume).toBeCloseTo(240, 4);
    expect(onEnd.area).toBeCloseTo(24, 4);
  });

  test('the level that holds a volume', () => {
    expect(levelHolding(box, point(0, 0, 1), 360, new Immersion())).toBeCloseTo(1.5, 10);
  });
});

test('a prism of two sections equals its mesh at any heel and trim', () => {
  const sections = prismSections(
    [-12, 17],
    [
      [0, 0],
      [4, 1],
      [5, 6],
      [1, 3],
      [-3, 5],
      [-4, 1],
    ],
  );
  // The mesh's end fans overlap on this hollow outline, so its wetted area is not compared.
  const keys = Object.keys(new Immersion()).filter((key) => key !== 'wetted');
  fc.assert(
    fc.property(anyPlane, (plane) =>
      expectSame(immersionOf(sectionSolid(sections), plane), immersionOf(new MeshSolid(loft(sections)), plane), keys),
    ),
    seeded,
  );
  fc.assert(
    fc.property(anyPlane, (plane) => expectSame(immersionOf(bodies[0][1], plane), immersionOf(bodies[1][1], plane))),
    seeded,
  );
});

test('the tree equals the plain loop, and subdividing changes nothing', () => {
  const [plain, tree] = [
    new MeshSolid(loft(wigley), 'plain'),
    new MeshSolid(subdivide(subdivide(loft(wigley))), 'tree'),
  ];
  fc.assert(
    fc.property(anyPlane, (plane) => expectSame(immersionOf(tree, plane), immersionOf(plain, plane))),
    seeded,
  );
  for (const depth of [0, 0.5, 3, 5]) expectSame(immersionOf(tree, level(depth)), immersionOf(plain, level(depth)));
});

test('moving or mirroring a hull changes nothing', () => {
  const mesh = shiftedMesh(loft(wigley), point(0, 1, 0));
  const shift = point(700, -90, 40);
  const [solid, moved, mirror] = [mesh, shiftedMesh(mesh, shift), mirroredMesh(mesh)].map(
    (each) => new MeshSolid(each),
  );
  fc.assert(
    fc.property(anyPlane, (plane) => {
      const expected = immersionOf(solid, plane);
      const afterMove = immersionOf(moved, { ...plane, depth: plane.depth + dot(plane.normal, shift) });
      expectSame(afterMove, expected, ['volume', 'area', 'wetted']);
      expect(afterMove.volumeL - shift.l * afterMove.volume).toBeCloseTo(expected.volumeL, 5);
      const afterMirror = immersionOf(mirror, { ...plane, normal: mirrored(plane.normal) });
      expectSame(afterMirror, expected, ['volume', 'volumeL', 'volumeV', 'area', 'areaTT', 'wetted']);
      expect(afterMirror.volumeT).toBeCloseTo(-expected.volumeT, 7);
    }),
    seeded,
  );
});

describe.each<[string, Solid]>([
  ['sections', sectionSolid(wigley)],
  ['mesh', new MeshSolid(loft(wigley))],
])('a Wigley hull of %s', (_, hull) => {
  test('waterplane area is the derivative of volume', () => {
    fc.assert(
      fc.property(anyPlane, (plane) => {
        const volumeAt = (change: number) => immersionOf(hull, { ...plane, depth: plane.depth + change }).volume;
        expect((volumeAt(1e-6) - volumeAt(-1e-6)) / 2e-6).toBeCloseTo(immersionOf(hull, plane).area, 3);
      }),
      seeded,
    );
  });

  test('its slabs add up to the whole', () => {
    const slabs = new CompoundSolid(
      slabsOf(hull, [-30, -13.3, -5, 0, 1.7, 19, 25]).map((solid) => ({ solid, factor: 1 })),
    );
    const keys = Object.keys(new Immersion()).filter((key) => key !== 'wetted');
    fc.assert(
      fc.property(anyPlane, (plane) => expectSame(immersionOf(slabs, plane), immersionOf(hull, plane), keys)),
      seeded,
    );
  });
});

test('a tapered body of sections equals thin slices of each outline, weighted by its nearness', () => {
  const sections = wigleySections(40, 8, 3, 5, 4, 3).slice(1, 4);
  const solid = sectionSolid(sections);
  const keys = Object.keys(new Immersion()).filter((key) => key !== 'wetted');
  const SLICES = 400;
  const shares = sections.flatMap(({ l, points }, at) =>
    [sections[at - 1], sections[at + 1]].filter(Boolean).flatMap((neighbour) =>
      Array.from({ length: SLICES }, (_, slice) => {
        const ends = [slice, slice + 1].map((step) => l + ((neighbour.l - l) * step) / SLICES).sort((a, b) => a - b);
        return {
          solid: new MeshSolid(loft(ends.map((end) => ({ l: end, points })))),
          factor: 1 - (slice + 0.5) / SLICES,
        };
      }),
    ),
  );
  fc.assert(
    fc.property(anyPlane, (plane) => {
      const [exact, sliced] = [solid, new CompoundSolid(shares)].map((each) => immersionOf(each, plane));
      // The steps in the weight cost the slices a share of the order of 1 / SLICES^2.
      for (const key of keys as 'volume'[])
        expect(Math.abs(exact[key] - sliced[key]), key).toBeLessThan(1e-4 * (100 + Math.abs(sliced[key])));
    }),
    { ...seeded, numRuns: 40 },
  );
});

test('a fine Wigley hull has the closed-form volume, centre and waterplane', () => {
  const fine = wigleySections(100, 10, 6.25, 8, 200, 100);
  for (const hull of [sectionSolid(fine), new MeshSolid(loft(fine))]) {
    const below = immersionOf(hull, level(6.25));
    expect(below.volume / ((4 / 9) * 100 * 10 * 6.25)).toBeCloseTo(1, 3.9);
    expect(below.centre.v).toBeCloseTo((5 / 8) * 6.25, 3);
    expect(below.area / ((2 / 3) * 100 * 10)).toBeCloseTo(1, 4);
    expect(below.inertiaAlong(point(0, 1, 0)) / ((4 / 105) * 100 * 10 ** 3)).toBeCloseTo(1, 3.5);
  }
});

test("a mesh's sections are the ones it was lofted through", () => {
  const [cut] = meshSections(loft(wigley), [wigley[5].l]);
  expect(outlineArea(cut.points)).toBeCloseTo(outlineArea(wigley[5].points), 10);
});

describe('a half outline on both sides', () => {
  const whole = (outline: [number, number][]) =>
    sectionSolid([0, 10].map((l) => ({ l, points: outlineOnSide(sectionOf(l, outline).points, 0) })));

  test('is joined across the deck to its mirror image', () => {
    expect(
      wholeOf(
        whole([
          [0, 0],
          [3, 0],
          [3, 4],
        ]),
      ).volume,
    ).toBeCloseTo(240, 9);
  });

  test('may start anywhere if it runs down the centreline, which is never wetted', () => {
    const below = immersionOf(
      whole([
        [3, 4],
        [0, 4],
        [0, 0],
      ]),
      level(9),
    );
    expect(below.volume).toBeCloseTo(120, 9);
    expect(below.wetted).toBeCloseTo(10 * (5 + 5 + 6) + 2 * 12, 9);
  });

  test('gives two bodies, with no girth between, if it is closed off the centreline', () => {
    const below = immersionOf(
      whole([
        [2, 0],
        [3, 0],
        [3, 4],
        [2, 4],
        [2, 0],
      ]),
      level(9),
    );
    expect(below.volume).toBeCloseTo(80, 9);
    expect(below.wetted).toBeCloseTo(2 * (10 * 10 + 2 * 4), 9);
  });
});
