import { describe, expect, test } from 'vitest';
import { bisect, boxShip, cos, sin, tan, wetPart } from '../../support/prism.js';
import { boxPart } from '../../support/shapes.js';

const BOX = [40, 6, 5];
const LOADED = 'WEIGHT 492, 0, 0, 1.9';
const HOLD = boxPart('H.C', [-5, 5], [-3, 3], [0, 5], { reference: { l: 0, t: 0, v: 0 } });

describe('flooding a box, by hand', () => {
  test('the textbook case floats at 2.667 m with GM 0.558', async () => {
    const engine = await boxShip(BOX, `${LOADED} | TYPE (H.C) FLOOD | SOLVE | RA 10`, HOLD);
    expect(['DEPTH', 'GMT', 'GMTRA'].map(engine.value)).toEqual(
      [8 / 3, 0.558333, 0.558333].map((value) => expect.closeTo(value, 5)),
    );
    expect(engine.rows('ra')[0].arm).toBeCloseTo(sin(10) * (0.558333 + (1.125 / 2) * tan(10) ** 2), 5);
  });

  test('permeability scales the lost volume and waterplane', async () => {
    const engine = await boxShip(BOX, `${LOADED} | PERM (H.C) 0.6 | TYPE (H.C) FLOOD | SOLVE`, HOLD);
    expect(engine.value('DEPTH')).toBeCloseTo(80 / 34, 7);
    expect(engine.value('GMT')).toBeCloseTo(40 / 34 + (34 * 18) / 480 - 1.9, 7);
  });

  test('lost buoyancy and added weight give the same waterplane and righting moment', async () => {
    const wing = boxPart('W.S', [5, 15], [1.5, 3], [0, 5]);
    const lost = await boxShip(BOX, `${LOADED} | TYPE (W.S) FLOOD | SOLVE | STATUS`, wing);
    const { load } = lost.rows('status').find(({ name }) => String(name).startsWith('W.S')) ?? {};
    const added = await boxShip(BOX, `${LOADED} | LOAD (W.S) ${load} | SOLVE`, wing);
    expect(lost.value('HEEL')).toBeGreaterThan(5);
    for (const name of ['DEPTH', 'HEEL', 'TRIM']) expect(added.value(name)).toBeCloseTo(lost.value(name), 6);
  });

  test('a wing heels it as a plain calculation does', async () => {
    const engine = await boxShip(
      BOX,
      `${LOADED} | TYPE (W.S) FLOOD | SOLVE`,
      boxPart('W.S', [-5, 5], [1.5, 3], [0, 5]),
    );
    const armAt = (heel: number) => {
      const net = (key: 'area' | 'moment', depth: number) =>
        40 * wetPart([-3, 3], [0, 5], heel, depth)[key] - 10 * wetPart([1.5, 3], [0, 5], heel, depth)[key];
      return (
        net(
          'moment',
          bisect((depth) => net('area', depth) - 480, 0, 5),
        ) /
          480 -
        1.9 * sin(heel)
      );
    };
    expect(engine.value('HEEL')).toBeCloseTo(bisect(armAt, 0, 30), 6);
  });

  test('at an intermediate stage the water has its own free surface', async () => {
    const engine = await boxShip(BOX, `${LOADED} | TYPE (H.C) FLOOD /STAGE:0.5 | SOLVE`, HOLD);
    const [draft, level] = [560 / 240, 80 / 60];
    expect(engine.value('DEPTH')).toBeCloseTo(draft, 7);
    expect(engine.value('GMTRA')).toBeCloseTo((560 * draft - 80 * level) / 2 / 480 + (30 * 18) / 480 - 1.9, 6);
  });

  test('oil runs out of a bottom breach until the pressures balance', async () => {
    const engine = await boxShip(
      BOX,
      `${LOADED} | CONTENTS (H.C) 0.82 | LOAD (H.C) 0.9 | TYPE (H.C) DAMAGED | SOLVE | STATUS`,
      HOLD,
    );
    // The oil that stays weighs what the sea would: it stands 1.25 drafts high.
    expect(engine.value('DEPTH')).toBeCloseTo(8 / 3, 7);
    expect(engine.table('status').footer.join()).toContain(
      `Outflow from H.C: ${(60 * (4.5 - (1.25 * 8) / 3)).toFixed(2)} m3`,
    );
  });

  test("a sealed tank takes in what Boyle's law allows", async () => {
    const engine = await boxShip(BOX, `${LOADED} | TYPE (H.C) BUBBLE | SOLVE`, HOLD);
    const level = bisect((height) => (10.332 + 1.025 * (2 + height / 4 - height)) * (5 - height) - 10.332 * 5, 0, 2);
    expect(engine.value('DEPTH')).toBeCloseTo(2 + level / 4, 7);
  });

  test('water on deck stands above its reference point', async () => {
    const deck = boxPart('D.C', [-5, 5], [-3, 3], [4, 5], { reference: { l: 0, t: 3, v: 4 } });
    const engine = await boxShip(BOX, `${LOADED} | TYPE (D.C) DECK /HW:0.2 | SOLVE DEPTH`, deck);
    expect(engine.value('DEPTH')).toBeCloseTo(2 + 12 / 240, 7);
  });

  test('openings count by their kind, and by which spaces are flooded', async () => {
    const points =
      'CRTPT "Into" 0, 3, 3.2 /TANK:H.C | CRTPT "Within" 0, 3, 3.5 /INSIDE:H.C | CRTPT "Hatch" 0, 3, 3 /TIGHT';
    const engine = await boxShip(BOX, `${LOADED} | ${points} | SOLVE | RA`, HOLD);
    expect(tan(engine.value('ANGFLD'))).toBeCloseTo(1.2 / 3, 6);
    await engine.run('TYPE (H.C) FLOOD | SOLVE | RA');
    expect(tan(engine.value('ANGFLD'))).toBeCloseTo((3.5 - 8 / 3) / 3, 6);
    expect(engine.value('FLDHT')).toBeCloseTo(3 - 8 / 3, 7);
  });

  test('the floodable length amidships is L (1 - T / margin line) / permeability', async () => {
    const engine = await boxShip(BOX, `${LOADED} | FLOODABLE 0, 15a /PERM:1, 0.7 /MARGIN:1`);
    const [middle, aft] = engine.rows('floodable');
    expect([middle.length, middle.length2]).toEqual([20, 20 / 0.7].map((value) => expect.closeTo(value, 4)));
    // Off the middle, flood that length as a tank: the margin line must just touch at the stern.
    const tank = boxPart('T.C', [15 - aft.length / 2, 15 + aft.length / 2], [-3, 3], [0, 5]);
    const flooded = await boxShip(BOX, `${LOADED} | TYPE (T.C) FLOOD | SOLVE TRIM`, tank);
    expect(flooded.value('FREEBD0') / cos(flooded.value('TRIM'))).toBeCloseTo(1, 4);
  });

  test('a floodable length that reaches the end says at which permeabilities', async () => {
    // Amidships 20 m can flood at a permeability of 1, so at 0.4 the whole 40 m can.
    const engine = await boxShip(BOX, `${LOADED} | FLOODABLE 0 /PERM:1, 0.4 /MARGIN:1`);
    expect(engine.rows('floodable')[0].note).toBe('Reaches the end of the ship at 0.4');
  });
});

describe('deterministic cases', () => {
  // Eight 20 m compartments, each a pair of wings 3 m wide round a centre tank, over a double bottom 1 m high.
  const TANKER = [160, 24, 12];
  const spaces = Array.from({ length: 8 }, (_, index): [string, [number, number]] => [
    String(index + 1),
    [20 * index - 80, 20 * index - 60],
  ]).flatMap(([n, l]) => [
    boxPart(`B${n}.C`, l, [-12, 12], [0, 1]),
    boxPart(`C${n}.C`, l, [-9, 9], [1, 12]),
    boxPart(`W${n}.S`, l, [9, 12], [1, 12]),
    boxPart(`W${n}.P`, l, [-12, -9], [1, 12]),
  ]);
  const casesAfter = async (commands: string) => {
    const engine = await boxShip(TANKER, `WEIGHT 23616, 0, 0, 7 | ${commands} | DAMAGE`, ...spaces);
    return engine.rows('damage-cases').map((row) => String(row.spaces));
  };

  test('one compartment: two depths, with and without the bottom, on each side', async () => {
    const cases = await casesAfter('DAMAGE ONE');
    expect(cases).toHaveLength(8 * 2 * 2 * 2);
    expect(cases).toEqual(expect.arrayContaining(['B3.C C3.C W3.S', 'C3.C W3.P', 'B3.C W3.S', 'W3.S']));
    expect(await casesAfter('DAMAGE ONE 2')).toHaveLength(8 * 2 * 2);
    expect(await casesAfter('DAMAGE TWO')).toHaveLength(15 * 8);
    expect(await casesAfter('DAMAGE EXTENT 21, 2')).toHaveLength((8 + 7 + 6) * 4);
  });

  test('MARPOL spans a bulkhead over 150 m, adds bottom and raking damage, and floods the machinery alone', async () => {
    const cases = await casesAfter('DAMAGE MARPOL /MACHINERY:C8.C /DEADWEIGHT:20000');
    expect(cases).toEqual(
      expect.arrayContaining(['B3.C B4.C C3.C C4.C W3.S W4.S', 'B5.C C5.C', 'B1.C B2.C B3.C B4.C', 'B8.C C8.C W8.P']),
    );
    expect(cases.filter((each) => each.includes('C8.C') && each.includes('7'))).toEqual([]);
    const short = await casesAfter('DAMAGE MARPOL /LENGTH:150 /MACHINERY:C8.C');
    expect(short.filter((each) => each.includes('C8.C') || new Set(each.match(/\d/g)).size > 1)).toEqual([]);
  });

  test('Load Line floods two compartments of a B-100 ship', async () => {
    expect((await casesAfter('DAMAGE LOADLINE A')).includes('W1.S W2.S')).toBe(false);
    expect((await casesAfter('DAMAGE LOADLINE B100')).includes('W1.S W2.S')).toBe(true);
  });

  test('a run over two conditions lists the worst first, names each loss, and changes nothing', async () => {
    const engine = await boxShip(
      TANKER,
      `WEIGHT 23616, 0, 0, 7 | STABILITY MARPOL /NORUN
      DAMAGE (1) "Wing" W4.S | DAMAGE (2) "Bow" ?1.* ?2.* ?3.* | DAMAGE (3) "All" * | DAMAGE (4) "Side" W?.P
      MACRO HIGH\nVCG 10.9\n/\nSAVE low`,
      ...spaces,
    );
    const before = engine.session.condition;
    await engine.run('DAMAGE RUN low.sav, HIGH /STAGES:1');
    const rows = engine.rows('damage').map((row) => `${row.condition} ${row.case} ${row.pass} ${row.limitedBy}`);
    expect(rows).toEqual(
      expect.arrayContaining(['low.sav 3 false sinks', 'HIGH 4 false capsizes', 'low.sav 2 false plunges']),
    );
    expect(rows.at(-1)).toMatch(/^low.sav 1 true/);
    expect(engine.session.condition).toBe(before);
    const listed = engine.rows('damage').at(-1)?.heel;
    await engine.run('DAMAGE (1) FLOOD | SOLVE');
    expect(engine.value('HEEL')).toBeCloseTo(listed ?? NaN, 6);
  });
});
