import { describe, expect, test } from 'vitest';
import { testEngine } from '../../support/engine.js';
import { boxShip } from '../../support/prism.js';
import { boxBarge, boxPart } from '../../support/shapes.js';

const BOX = [60, 16, 4];
const LIGHT = 'WEIGHT 10 @ 30f, 10 @ 30a, 0, 2';
const at = (engine: ReturnType<typeof testEngine>, location: number, id = 'ls') =>
  engine.rows(id).filter((row) => Math.abs(row.location - location) < 1e-6);

describe('LS on a box, by beam theory', () => {
  test('a weight amidships sags it by W L / 8, and deflects it by 3 W L^3 / 384 E I', async () => {
    const engine = await boxShip(
      BOX,
      `${LIGHT} | ADD "Load" 240, 0, 0, 2 | SMOD 9000 /C:2 /E:2100 | LSLIMIT SAG 1500 | LSLIMIT SHEAR 200 | LS`,
    );
    expect(at(engine, 0).map(({ shear }) => shear)).toEqual([expect.closeTo(-120, 5), expect.closeTo(120, 5)]);
    const { moment, stress, deflection, momentShare } = at(engine, 0)[0];
    expect([moment, stress, momentShare]).toEqual([-1800, -0.2, 120].map((value) => expect.closeTo(value, 4)));
    expect(deflection / ((-3 * 240 * 60 ** 3) / (384 * 2.1e7 * 1.8))).toBeCloseTo(1, 3);
    expect(at(engine, -15)[0].moment).toBeCloseTo((-4 * 15 ** 2) / 2, 4);
    expect(
      engine
        .rows('ls-summary')
        .filter(({ pass }) => pass !== null)
        .map(({ pass }) => pass),
    ).toEqual([true, false]);
    expect(engine.value('LSSHARE')).toBeCloseTo(1.2, 6);
  });

  test.each([-3e-4, -1e-4, 1e-4, 2e-4, 3e-4, 3.6e-4, 4e-4])(
    'a weight %f m from a section is counted once, and the curves close',
    async (l) => {
      const engine = await boxShip(BOX, `${LIGHT} | ADD "Load" 240, ${l}, 0, 2 | LS`);
      expect(engine.value('LSMOMENT')).toBeCloseTo(-1800, 1);
      expect(at(engine, 30)[0].shear).toBeCloseTo(0, 4);
    },
  );

  test('full end tanks hog it', async () => {
    const tanks = [boxPart('F.C', [-30, -24], [-8, 8], [0, 4]), boxPart('A.C', [24, 30], [-8, 8], [0, 4])];
    const engine = await boxShip(BOX, `${LIGHT} | LOAD (*) 1 | LS`, ...tanks);
    expect(at(engine, 0)[0].moment).toBeCloseTo(393.6 * (27 - 15), 4);
    expect(engine.value('LSSHEAR')).toBeCloseTo(393.6 * 0.8, 4);
  });

  test('a sine wave with its crest amidships hogs it by rho B a L^2 / 2 pi^2', async () => {
    const engine = await boxShip(BOX, 'WEIGHT 30 @ 30f, 30 @ 30a, 0, 2 | WAVE (SINE) 0, 60, 2 | LS');
    expect(at(engine, 0)[0].moment / ((1.025 * 16 * 3600) / (2 * Math.PI ** 2))).toBeCloseTo(1, 4);
  });

  test('a flooded middle sags it', async () => {
    const engine = await boxShip(BOX, `${LIGHT} | TYPE (H.C) FLOOD | LS`, boxPart('H.C', [-10, 10], [-8, 8], [0, 4]));
    expect(at(engine, 0)[0].moment).toBeCloseTo(300 * (15 - 20), 4);
  });

  test('/NOWEIGHT gives the curves of buoyancy, from either end', async () => {
    const engine = await boxShip(BOX, 'DEPTH 2 | LS /NOWEIGHT');
    expect(at(engine, -15)[0]).toMatchObject({
      shear: expect.closeTo(32.8 * 15, 5),
      moment: expect.closeTo(16.4 * 225, 4),
    });
    await engine.run('LS /NOWEIGHT /STERNZERO');
    expect(at(engine, -15)[0]).toMatchObject({
      shear: expect.closeTo(32.8 * 45, 5),
      moment: expect.closeTo(16.4 * 2025, 4),
    });
  });

  test('/FRA /NOPRINT sets the variables that exist', async () => {
    const engine = testEngine({
      vessel: boxBarge(60, 16, 4),
      files: { 'box.fra': '` Frames\r\nF10, 15f\r\n"F20" 0\r\n', 'bad.fra': 'F1 0\nF2 aft' },
    });
    await engine.run(
      `${LIGHT} | ADD "Load" 240, 0, 0, 2 | LSLIMIT MOMENT 900 | VARIABLE F10$SF, F10$BQ, F10$SQ, F20$BM | PROJECT box | LS /FRA /NOPRINT`,
    );
    expect(['F10$SF', 'F10$BQ', 'F20$BM'].map(engine.value)).toEqual(
      [-60, 0.5, -1800].map((value) => expect.closeTo(value, 4)),
    );
    expect(engine.value('F10$SQ')).toBeUndefined();
    expect(engine.blocks.filter(({ kind }) => kind === 'table')).toEqual([]);
    await expect(engine.run('LS /FRA:bad')).rejects.toMatchObject({ place: { file: 'bad.fra', line: 2 } });
  });

  test("a shear factor takes its share of a hold's net load to the bulkheads", async () => {
    const engine = await boxShip(
      BOX,
      `${LIGHT} | LOAD (H.C) 0.5 | LS`,
      boxPart('H.C', [-6, 6], [-8, 8], [0, 4], { shearFactor: 0.25 }),
    );
    expect(at(engine, 6).map(({ corrected }) => corrected)).toEqual(
      [0.75, 1].map((share) => expect.closeTo(share * 393.6 * 0.4, 3)),
    );
  });

  test('opposite corner weights twist it by w t', async () => {
    const engine = await boxShip(
      BOX,
      `${LIGHT} | ADD "A" 50, 20f, 6s, 2 | ADD "B" 50, 20f, 6p, 2 | ADD "C" 50, 20a, 6s, 2 | ADD "D" 50, 20a, 6p, 2 | TORQUE`,
    );
    expect(at(engine, 0, 'torque')[0].torque).toBeCloseTo(0, 5);
    await engine.run('DELETE B C | TORQUE');
    expect(at(engine, 0, 'torque')[0].torque).toBeCloseTo(300, 4);
  });

  test('a light ship at one point, or a trimming moment, is refused', async () => {
    await expect(boxShip(BOX, 'WEIGHT 600, 0, 0, 2 | LS')).rejects.toThrow(/Spread it along the length/);
    await expect(boxShip(BOX, `${LIGHT} | TMMT 100 | LS`)).rejects.toThrow(/trimming moment/);
  });
});

test('shear and moment close at the far end of a real hull, with trim, heel, a wave, flooding, a crane and the ground', async () => {
  const engine = testEngine();
  await engine.run(`READ ^^assets/examples/supply.gf
    WEIGHT 12 @ 34f, 30 @ 22f, 18 @ 0, 14 @ 34a, 0.1s, 5.7 | LOAD (FO* MUD*) 0.6 | TYPE (WB2.P) FLOOD | WAVE 40, 70, 2
    BOOM 25a, 3s, 9 /LENGTH:20 /AZIMUTH:160 /ELEVATION:30 /LOAD:20 | SOLVE | GROUND 20f, 0, MIN | GROUND TIDE -0.3 | LS`);
  const rows = engine.rows('ls');
  expect(engine.value('REACT')).toBeGreaterThan(10);
  expect(Math.abs(rows[rows.length - 1].shear / engine.value('LSSHEAR'))).toBeLessThan(1e-6);
  expect(Math.abs(rows[rows.length - 1].moment / engine.value('LSMOMENT'))).toBeLessThan(1e-6);
});

describe('grounding', () => {
  test('on a falling tide a point amidships takes the lost buoyancy, costs GM, and hogs the box', async () => {
    const engine = await boxShip(
      BOX,
      'WEIGHT 32.8 @ 30f, 32.8 @ 30a, 0, 3 | SOLVE | GROUND 0, 0, 0 /STIFFNESS:1e6 | GROUND TIDE -0.5 | LS',
    );
    // R = 984 (0.5 - p) = 1e6 p^2
    const penetration = (-984 + Math.sqrt(984 ** 2 + 4e6 * 492)) / 2e6;
    const [reaction, draft] = [1e6 * penetration ** 2, 1.5 + penetration];
    expect(['REACT', 'LCR', 'DEPTH'].map(engine.value)).toEqual(
      [reaction, 0, draft].map((value) => expect.closeTo(value, 5)),
    );
    expect(engine.value('GMT')).toBeCloseTo(((1968 - reaction) / 1968) * (draft / 2 + 256 / (12 * draft)) - 3, 6);
    expect(engine.value('LSMOMENT')).toBeCloseTo((reaction * 60) / 8, 3);
  });

  test('a reaction at the bow trims the box by the stern', async () => {
    const engine = await boxShip(
      BOX,
      'WEIGHT 1968, 0, 0, 1 | SOLVE | GROUND 30f, 0, 0 /STIFFNESS:1e10 | GROUND TIDE -0.1 | SOLVE',
    );
    // A force at the end of a box lifts it four times as far as one amidships.
    expect(engine.value('REACT') / ((984 * 0.1) / 4)).toBeCloseTo(1, 2);
    expect(engine.value('TRIM')).toBeGreaterThan(0);
  });

  test('with no points the variables are undefined', async () => {
    expect(['REACT', 'LCR'].map((await boxShip(BOX, 'DEPTH 1')).value)).toEqual([undefined, undefined]);
  });
});
