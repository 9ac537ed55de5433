import { describe, expect, test } from 'vitest';
import type { LoadEditorData } from '../../../../engine/commands/window/load-editor.js';
import type { Refusal } from '../../../../engine/commands/window/load-entry.js';
import { fixedItems } from '../../../../engine/model/condition.js';
import { massOf } from '../../../../engine/model/weights.js';
import { testEngine } from '../../../support/engine.js';
import { scriptedScreen } from '../../../support/screen.js';

const [WEIGHT, LOAD, VOLUME, SOUNDING] = [3, 4, 5, 6];
const [WB1P, WB1S] = [1, 2];

/** The example barge, whose wing tanks are boxes 4 m high, in the Load Editor. */
async function editor(lines = 'LOAD (WB*) 0.25') {
  const { screen, panels } = scriptedScreen();
  const engine = testEngine({ host: { screen } });
  await engine.run(`READ ^^assets\\examples\\barge.gf\nWEIGHT 16.4 @ 30f, 16.4 @ 30a, 0, 3\n${lines}\nLOAD EDIT`);
  const data = () => panels[0].data() as LoadEditorData;
  const table = (mode: string) => {
    const { columns, rows } = data().sheets.find((sheet) => sheet.mode === mode)!;
    return [
      columns.map(({ label, unit }) => (unit ? `${label} (${unit})` : label)),
      ...rows.map(({ values }) => [...values]),
    ];
  };
  return {
    ...engine,
    data,
    table,
    copy: (mode = 'Tank') => (panels[0].actions!.copied(mode, '0', '9'), table(mode)),
    paste: (cells: string | string[][], { mode = 'Tank', row = 0, column = LOAD } = {}) =>
      panels[0].actions!.enter(
        ...[
          mode,
          row,
          column,
          typeof cells === 'string' ? cells : cells.map((line) => line.join('\t')).join('\r\n'),
        ].map(String),
      ) as Refusal[],
    loads: () =>
      ['WB1.P', 'WB1.S', 'WB2.P', 'WB2.S'].map((name) => Number(engine.session.condition.tanks[name].load.toFixed(6))),
    items: () =>
      fixedItems(engine.session.condition).map((item) => [item.name, Number(massOf(item).weight.toFixed(6))]),
  };
}

describe('a table that has been to a spreadsheet', () => {
  test('can be changed and pasted again and again, while the ship heels and trims', async () => {
    const { copy, paste, loads } = await editor();
    const sheet = copy();
    sheet[1 + WB1P][LOAD] = '80';
    expect([paste(sheet), loads()]).toEqual([[], [0.8, 0.25, 0.25, 0.25]]);
    expect([paste(sheet), loads()]).toEqual([[], [0.8, 0.25, 0.25, 0.25]]);
    sheet[1 + WB1S][VOLUME] = String(2 * Number(sheet[1 + WB1S][VOLUME]));
    expect([paste(sheet), loads()]).toEqual([[], [0.8, 0.5, 0.25, 0.25]]);
    sheet[1 + WB1P][WEIGHT] = '0';
    expect([paste(sheet), loads()]).toEqual([[], [0, 0.5, 0.25, 0.25]]);
  });

  test('does not take soundings that only the trim has changed', async () => {
    const { copy, table, paste, session } = await editor(
      'READ ^^assets\\examples\\supply.gf | WEIGHT 1500, 0, 0, 5 | LOAD (*) 0.1',
    );
    const sheet = copy();
    sheet[1][LOAD] = '95';
    paste(sheet);
    expect(table('Tank')[2][SOUNDING]).not.toBe(sheet[2][SOUNDING]);
    expect(paste(sheet)).toEqual([]);
    expect(new Set(Object.values(session.condition.tanks).map(({ load }) => load.toFixed(12)))).toEqual(
      new Set([0.95, 0.1].map((load) => load.toFixed(12))),
    );
  });

  test('does not put back an old load when the editor has copied something else since', async () => {
    const { copy, paste, loads } = await editor();
    const sheet = copy();
    sheet[1 + WB1P][LOAD] = '80';
    paste(sheet);
    copy();
    expect(paste(sheet)).toMatchObject([{ row: WB1P, reason: expect.stringContaining('disagree') }]);
    expect(loads()).toEqual([0.8, 0.25, 0.25, 0.25]);
  });

  test('gives a changed sounding', async () => {
    const { copy, paste, loads } = await editor();
    const sheet = copy();
    sheet[1 + WB1P][SOUNDING] = '3';
    expect([paste(sheet), loads()]).toEqual([[], [0.75, 0.25, 0.25, 0.25]]);
  });

  test('from another day brings its loads back, and refuses what it leaves in doubt', async () => {
    const sheet = (await editor('LOAD (WB*) 0.5')).table('Tank');
    sheet[1 + WB1S][LOAD] = '90';
    sheet[1 + 4][SOUNDING] = '2.01';
    const { paste, loads } = await editor('LOAD (WB*) 0.25 | LOAD (WB2.S) 0.5');
    expect(paste(sheet)).toEqual([
      { row: WB1S, column: LOAD, text: '90', reason: expect.stringContaining('disagree') },
      { row: 4, column: SOUNDING, text: '2.01', reason: expect.stringContaining('floats otherwise') },
    ]);
    expect(loads()).toEqual([0.5, 0.25, 0.5, 0.5]);
  });

  test.each([
    ['UNITS LT', 'Load (MT) is not in LT'],
    ['', 'Ullage column'],
  ])('is refused whole if its headings do not fit (%#)', async (setting, reason) => {
    const sheet = (await editor('LOAD (WB*) 0.5')).table('Tank');
    if (!setting) sheet[0][SOUNDING] = 'Ullage (m)';
    const { paste, loads } = await editor(`LOAD (WB*) 0.25\n${setting}`);
    expect([paste(sheet)[0].reason, loads()]).toEqual([expect.stringContaining(reason), [0.25, 0.25, 0.25, 0.25]]);
  });

  test('of weights goes by name, keeps a part load, and adds what is new', async () => {
    const { copy, paste, items } = await editor('ADD "Pipes" 60, 0, 0, 5 | ADD "Crane" 40, 0, 0, 9');
    const [headings, light, pipes, crane] = copy('Weight');
    const sheet = [headings, crane, ['Cable', '10', '50', '0', '0', '4'], pipes.with(2, '50'), light];
    for (let time = 0; time < 2; time++) {
      expect(paste(sheet, { mode: 'Weight', row: 2, column: 1 })).toEqual([]);
      expect(items()).toEqual([
        ['LIGHT SHIP', 984],
        ['Pipes', 30],
        ['Crane', 40],
        ['Cable', 10],
      ]);
    }
  });
});

describe('a list', () => {
  test("of names and values goes to the named tanks, in the cursor's column or the headed one", async () => {
    const { paste, loads } = await editor();
    expect(paste('wb2.s\t10\nWB1.P\t20\nWB9.P\t30\n')).toMatchObject([{ text: 'WB9.P', reason: /No tank/ }]);
    expect(loads()).toEqual([0.2, 0.25, 0.25, 0.1]);
    expect(paste('Load%\tRemark\tTank\n70\ttopped up\tWB1.S', { column: 1 })).toEqual([]);
    expect(loads()).toEqual([0.2, 0.7, 0.25, 0.1]);
  });

  test('may have decimal commas, unless they could group thousands', async () => {
    const { paste, loads } = await editor();
    expect([paste('12,5\n37,125', { row: WB1P }), loads()]).toEqual([[], [0.125, 0.37125, 0.25, 0.25]]);
    expect(paste('1,250', { row: WB1P, column: WEIGHT })).toMatchObject([{ text: '1,250' }]);
    expect(loads()[0]).toBe(0.125);
  });

  test('is read as a spreadsheet gives it: a title, quotes, grouped thousands, a total', async () => {
    const { paste, value } = await editor('LOAD (*) 0');
    const list =
      'Departure\r\n\r\n"Tank"\t"Load\u00a0(MT)"\r\n"HOLD.C"\t1\u00a0250,25\r\nFO.C\t33,5\r\nTotal\t1.283,75\r\n';
    expect([paste(list), value('WEIGHT')]).toEqual([[], expect.closeTo(984 + 1283.75, 6)]);
    expect(paste('Tank\tFilling\nFO.C\t10')[0].reason).toContain('the heading "Filling" is not');
  });

  test('that is too wide or too long is refused', async () => {
    const { paste, loads } = await editor();
    expect(paste('1\t2\t3\t4', { row: WB1P })[0].reason).toContain('4 columns do not fit');
    expect(paste('WB1.P\tFW\t1')[0].reason).toContain('give these columns headings');
    expect(paste('0\n0', { row: 8 })[0].reason).toContain('more pasted rows');
    expect(loads()).toEqual([0.25, 0.25, 0.25, 0.25]);
  });
});

test.each([
  ['WEIGHT 1000, 0, 0, 40', 'The ship capsizes.'],
  ['WEIGHT 2000, 25a, 0, -3', 'The ship goes down by the stern. Check the LCG.'],
  ['WEIGHT 0, 0, 0, 0', 'The ship has no weight yet'],
  ['WEIGHT 9000, 0, 0, 2', 'The ship sinks'],
])('after %s it says so, draws the ship, and shows no drafts or GM', async (lines, reason) => {
  const { problem, readings, drawing } = (await editor(lines)).data();
  expect(problem).toContain(reason);
  expect(readings.filter(({ label }) => /Draft|GM/.test(label))).toEqual([]);
  expect(drawing?.views.length).toBeGreaterThan(1);
});
