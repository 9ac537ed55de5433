import { expect, test } from 'vitest';
import { refusalOf } from '../../support/geometry.js';
import { boxShip, cos, sin, tan } from '../../support/prism.js';
import { boxPart, partOf, prismSections, rectangle } from '../../support/shapes.js';

const BOX = [60, 16, 4];
/** 240 m3, with a surface inertia of 500 m4. */
const TANK = boxPart('T.C', [-3, 3], [-5, 5], [0, 4]);
const near = (...values: number[]) => values.map((value) => expect.closeTo(value, 6));

test.each([
  ['CONTENTS FW', 1],
  ['CONTENTS "Crude" 10 /API', 1],
  ['CONTENTS "Crude" 860 /KGM', 0.86],
  ['SPGR 1.2', 1.2],
  ['CONTENTS GAS | PERM 0.5', 0.37],
])('%s keeps the load and changes the weight', async (command, density) => {
  const engine = await boxShip(BOX, `TANK T.C | LOAD 0.5 | ${command}`, TANK);
  expect(['LOAD', 'TWEIGHT'].map(engine.value)).toEqual(near(0.5, 120 * density));
});

test("a calibrated tank takes its table's volume, centre and free surface", async () => {
  const rowAt = (height: number) => ({
    height,
    volume: 50 * height,
    centre: { l: 0.5, t: 0, v: 0.6 * height },
    area: 50,
    areaL: 0,
    areaT: 0,
    longitudinalRadius: 1,
    transverseRadius: 3,
  });
  const shape = {
    kind: 'sections' as const,
    name: 'T',
    sections: prismSections([-3, 3], rectangle([-5, 5], [0, 4])),
    calibration: [0, 2, 4].map(rowAt),
  };
  const engine = await boxShip(BOX, 'TYPE (T.C) CALIBRATED | TC (T.C) 0.5', partOf('T.C', shape));
  const { volume, lcg, vcg, fsm } = engine.rows('tc')[0];
  expect([volume, lcg, vcg, fsm]).toEqual(near(100, 0.5, 1.2, 102.5 * 3));
});

test('TC /NOSURF hides the surface columns, and /FSM brings back the moment alone', async () => {
  const shown = async (options: string) =>
    (await boxShip(BOX, `TC (T.C) ${options}`, TANK))
      .table('tc')
      .columns.flatMap(({ key, hidden }) => (!hidden && /gm|fsm/.test(key) ? [key] : []));
  expect([await shown(''), await shown('/NOSURF'), await shown('/NOSURF /FSM')]).toEqual([
    ['gml', 'gmt', 'fsm'],
    [],
    ['fsm'],
  ]);
});

test('HMMT TANK is the moment of the shift of a frozen load', async () => {
  const engine = await boxShip(
    BOX,
    'WEIGHT 1800, 0, 0, 3 | LOAD (T.C) 0.5 | TYPE (T.C) FROZEN | HMMT TANK (T.C) | HEEL 15',
    TANK,
  );
  expect(engine.value('HMMT')).toBeCloseTo(1.025 * 500 * sin(15) * (1 + tan(15) ** 2 / 2), 6);
});

test('a trapezoid has the centre that it is given, and WEIGHT * folds items into light ship', async () => {
  const engine = await boxShip(
    BOX,
    'WEIGHT 10 @ 30f, 10 @ 30a, 0, 2 | ADD "Cargo" 300, 2a, 0, 5 /LENGTH:10f,10a | WEIGHT *',
  );
  expect(['WLIGHT', 'LLIGHT', 'VLIGHT'].map(engine.value)).toEqual(near(900, 2 / 3, 3));
  expect(engine.session.condition.items).toEqual([]);
});

test('CHANGE makes a sail buoyant', async () => {
  const house = boxPart('HOUSE', [0, 10], [-3, 3], [4, 7], { kind: 'sail' });
  const engine = await boxShip(BOX, 'DEPTH 5 | CHANGE (HOUSE) /CLASS:HULL', house);
  expect(engine.value('VOLUME')).toBeCloseTo(3840 + 60, 9);
});

test('drafts are read from a draft line, and WATER changes the displacement', async () => {
  const engine = await boxShip(BOX, 'DRAFT "Keel" -0.2 @ 30f, -0.4 @ 30a | DRAFT 2.2 @ 30f, 2.4 @ 30a | WATER FW');
  expect(['DEPTH', 'TRIM', 'DISPL'].map(engine.value)).toEqual(near(2, 0, 1920));
});

test('FLDPT takes a point out of the flooding height, and a mirrored one counts on both sides', async () => {
  const engine = await boxShip(
    BOX,
    'CRTPT (1) "Low" 0, 0, 3 | CRTPT (2) "Side" 0, MAX, 3.5 /SYM | DEPTH 2 | HEEL 5p | FLDPT (1) OFF',
  );
  expect(engine.value('FLDHT')).toBeCloseTo(3.5 * cos(5) - 8 * sin(5) - 2, 9);
});

test('a flat seabed carries what the ship cannot float', async () => {
  const engine = await boxShip(BOX, 'WEIGHT 1968, 0, 0, 2 | GROUND (HULL) /FLOOR:1.5 /NPOINTS:5 /PEN:0.0001 | SOLVE');
  expect(engine.value('REACT') / 492).toBeCloseTo(1, 3);
  expect(['LCR', 'TCR', 'VCR'].map(engine.value)).toEqual(near(0, 0, 0));
});

test('SOLVE /FSM keeps an equilibrium that was found, and /FSM:UPRIGHT is the textbook method', async () => {
  const engine = await boxShip(BOX, 'WEIGHT 1845, 0, 0.8, 3 | LOAD (T.C) 0.5 | SOLVE', TANK);
  const heel = engine.value('HEEL');
  await engine.run('SOLVE /FSM');
  expect(engine.value('HEEL')).toBeCloseTo(heel, 6);
  await engine.run('SOLVE /FSM:UPRIGHT');
  const [gm, slope] = [35 / 3 - (1845 * 3 + 123 + 512.5) / 1968, tan(engine.value('HEEL'))];
  expect(slope * (gm + (16 / 3) * slope ** 2)).toBeCloseTo(0.75, 6);
});

test('STABILITY names the libraries that a wrong name may mean', async () => {
  expect(await refusalOf('STABILITY TOWING')).toContain('Did you mean IMO-TOWING?');
  expect(await refusalOf('STABILITY GRIAN')).toContain('Did you mean GRAIN?');
});
