import { afterAll, beforeAll, test } from 'vitest';
import { BARGE, expect, openWindow, type Window } from './window.js';

let w: Window;
beforeAll(async () => {
  w = await openWindow({ files: { 'notes.txt': 'Fill the wing tanks in pairs.' }, args: [] });
  await w.run(`${BARGE}\nWEIGHT 16.4 @ 30f, 16.4 @ 30a, 0, 3\nSTABILITY IMO /NORUN\nLOAD EDIT /HELP:notes`);
});
afterAll(() => w.close());

const cell = (row: number, column: number) => w.page.locator(`td[data-row="${row}"][data-column="${column}"]`);
const reading = (name: string) => w.page.locator(`dd[aria-label="${name}"]`);
const keys = () => w.page.getByRole('toolbar', { name: 'Keys' });
async function put(row: number, column: number, text: string) {
  await cell(row, column).click();
  await w.page.keyboard.type(text);
  await w.page.keyboard.press('Enter');
}
const [HOLD, WB1S] = [7, 2];

test('an edit floats the ship again, and can be undone', async () => {
  // A 60 x 16 m box of 984 t floats at 1 m; GM = 0.5 + 16^2 / 12 - 3.
  await expect(reading('Draft fwd')).toHaveText('1.000 m');
  await expect(reading('GM')).toHaveText('18.833 m');
  await expect(w.page.locator('.load-editor svg')).toHaveCount(5);
  await expect(w.page.locator('.limits tbody tr')).toHaveCount(6);
  await put(HOLD, 3, '984');
  await expect(reading('Displacement')).toHaveText('1968.00 MT');
  await expect(w.page.locator('.drawing')).toContainText('SALT WATER');
  await w.page.keyboard.press('Control+z');
  await expect(reading('Displacement')).toHaveText('984.00 MT');
});

test('a bad cell keeps its text and says why', async () => {
  await put(WB1S, 4, '150');
  await expect(cell(WB1S, 4)).toHaveAttribute('aria-invalid', 'true');
  await expect(cell(WB1S, 4)).toHaveText('150');
  await expect(w.page.locator('.sheet .problem')).toHaveText('WB1.S: A load runs from 0 to 100%.');
  await w.shot('loads-bad');
  await put(WB1S, 4, '50');
  await expect(w.page.locator('.sheet .problem')).toHaveCount(0);
  await expect(reading('Heel')).toContainText('s deg');
});

test('Ctrl-U turns soundings into ullages, only in the last column', async () => {
  await expect(keys()).not.toContainText('Ullage');
  await cell(WB1S, 6).click();
  await expect(keys()).toContainText('Ctrl+U or F7');
  await w.page.keyboard.press('Control+u');
  await expect(w.page.locator('.sheet th').last()).toContainText('Ullage');
  await w.page.keyboard.press('F7');
  await expect(w.page.locator('.sheet th').last()).toContainText('Sounding');
});

test('a flooded tank shows, and *IN makes all intact', async () => {
  await put(0, 4, '*FL');
  await expect(cell(0, 0)).toContainText('FLOODED');
  await expect(w.page.locator('.drawing')).toContainText('Open to the sea');
  // The sea stands in the 6 x 16 m fore peak about as high as the draft at its middle.
  const [fwd, aft] = await Promise.all(
    ['Draft fwd', 'Draft aft'].map(async (name) => parseFloat(await reading(name).innerText())),
  );
  expect(Number(await cell(0, 5).innerText()) / (6 * 16 * (fwd - ((fwd - aft) * 3) / 60))).toBeCloseTo(0.985, 2);
  await w.shot('loads');
  await put(3, 3, '*in');
  await expect(w.page.locator('.breached')).toHaveCount(0);
});

test('a table goes to a spreadsheet and back, in any order', async () => {
  await w.page.keyboard.press('Control+a');
  await w.page.keyboard.press('Control+c');
  const [heading, ...rows] = (await w.page.evaluate(() => navigator.clipboard.readText())).trimEnd().split(/\r?\n/);
  expect(heading.split('\t').slice(0, 5)).toEqual(['Tank', 'Contents', 'SpGr', 'Load (MT)', 'Load%']);
  const changed = rows.map((row) => (row.startsWith('WB1.P') ? row.split('\t').with(4, '50').join('\t') : row));
  await w.paste([heading, ...changed.reverse()].join('\r\n'));
  await expect(cell(1, 4)).toHaveText('50.0');
  await expect(reading('Heel')).toHaveText('0.00 deg');
});

test('the Edit menu copies and pastes the table too', async () => {
  await w.menu('Edit', 'Select all');
  await w.page.evaluate(() => navigator.clipboard.writeText(''));
  await w.menu('Edit', 'Copy');
  await expect.poll(() => w.page.evaluate(() => navigator.clipboard.readText())).toContain('HOLD.C\tSALT WATER');
  await cell(0, 4).click();
  for (const load of ['40', '0']) {
    await w.page.evaluate((text) => navigator.clipboard.writeText(text), `FO.C\t${load}\r\n`);
    await w.menu('Edit', 'Paste');
    await expect(cell(5, 4)).toHaveText(`${load}.0`);
  }
});

test('weights are added, renamed, pasted and deleted', async () => {
  await w.page.keyboard.press('Tab');
  await expect(cell(0, 0)).toHaveClass(/cursor/);
  await expect(keys()).toContainText('Ctrl+Ins');
  await expect(keys()).not.toContainText('Delete');
  await w.page.keyboard.press('Control+Insert');
  await expect(keys()).toContainText('Ctrl+N or F2 Rename');
  await w.page.keyboard.press('Control+n');
  await w.page.keyboard.type('Crane');
  await w.page.keyboard.press('Enter');
  await expect(cell(1, 0)).toHaveText('Crane');
  await w.paste('Crane\t40\t\t5f\t0\t9\nPipes\t60\t\t10\t2p\t5\n');
  await expect(cell(2, 4)).toHaveText('2.000p');
  await expect(w.page.locator('.sheet tfoot td').nth(1)).toHaveText('1084.00');
  await w.shot('loads-weights');
  await w.page.keyboard.press('Delete');
  await expect(cell(1, 0)).toHaveText('Pipes');
});

test('a ground point takes weight off the water as the tide falls', async () => {
  await w.page.keyboard.press('Tab');
  await w.page.keyboard.press('F4');
  await expect(cell(0, 1)).toHaveText('0.00');
  await put(0, 5, '*-0.2');
  // Nearly rigid ground at the centre of flotation carries about 0.2 m of 9.84 t/cm.
  await expect(cell(0, 1)).toHaveText(/^1[89]\d\./);
  await w.shot('loads-ground');
});

test('Ctrl-Y shows the help file once; /NOGROUND has two modes; a run waits for the editor', async () => {
  await w.page.keyboard.press('Control+y');
  await expect(w.panel('notes.txt')).toContainText('in pairs');
  await w.page.getByLabel('Close notes.txt').click();
  await w.page.getByLabel('Close Load Editor').click();
  await w.type(
    'MACRO M\nLOAD (HOLD.C) EDIT /NOGROUND\nMESSAGE weight {WEIGHT:0}\n/\nGROUND OFF | DELETE ALL | LOAD (*) 0 | .M',
  );
  await expect(w.page.locator('.sheet .toolbar button')).toHaveText(['Tank', 'Weight']);
  await put(0, 3, '16');
  await w.page.keyboard.press('Escape');
  await expect(w.screen).toContainText('weight 1000');
});

test('rows that were out of sight are up to date when they are scrolled to', async () => {
  await w.run('MACRO ITEM\nADD "Item %1" 1, 0, 0, 5\n/\n.ITEM (80, 1) 1 | LOAD EDIT');
  await w.page.getByRole('button', { name: 'Weight' }).click();
  await cell(1, 1).click();
  await w.paste('2\n'.repeat(80));
  await expect(cell(1, 1)).toHaveText('2.00');
  await w.page.locator('.cells').evaluate((cells) => cells.scrollTo(0, cells.scrollHeight));
  await expect(cell(80, 1)).toHaveText('2.00');
  await expect(cell(80, 1)).toBeInViewport();
  await w.page.keyboard.press('PageDown');
  await expect(cell(16, 1)).toBeInViewport();
  await w.page.keyboard.press('Escape');
});

test('strength has a verdict, and the last of some quick edits is the one judged', async () => {
  await w.run('DELETE ALL | LOAD (*) 0 | ADD "Load" 0, 0, 0, 2 | LSLIMIT SAG 1500 | LOAD EDIT');
  await w.page.getByRole('button', { name: 'Weight' }).click();
  // A weight amidships sags a box by W L / 8.
  await put(1, 1, '100');
  await expect(reading('Strength')).toHaveText('PASS 50.0%');
  // The second goes back to what the table may still be showing.
  await w.page.keyboard.type('160\n100\n*+100\n*+40\n');
  await expect(reading('Strength')).toHaveText('FAIL 120.0%');
  await expect(w.page.locator('.stale')).toHaveCount(0);
  await w.page.setViewportSize({ width: 1100, height: 640 });
  await w.shot('loads-small');
});
