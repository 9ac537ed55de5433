import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, test } from 'vitest';
import { expect, openWindow, type Window } from './window.js';

const DEFINITIONS = `
VARIABLE X:2:3 = 2.5, SIDE = 1, SLACK
VARIABLE (STRING) NAME, HULLFILE, PLACE
MACRO DOUBLE
 SET X = {X} PLUS %1
/
TEMPLATE INNER "Inner %1" /BEEP /SIZE:LARGE /POS:TOPLEFT /FONT:"No such font,DejaVu Serif"
 "Nothing to change"
/
TEMPLATE ASK "Trial <b>"
 "Every kind of field" /BOLD

 "Depth" X | "m"
 "Name:" | NAME
 "Side" | "Port":-1 "Starboard":1 SIDE
 "Slack tanks" SLACK /CHECK
 "Hull" | "Choose..." FILE HULLFILE /EXT:"gf" /SHORT
 "Add a tenth" .DOUBLE 0.1 | "More _info" .INNER page /NOVERIFY
/
TEMPLATE NOTES
 VARIABLE @"notes.txt" /HEIGHT:5
/
TEMPLATE WHERE /POS:%1
 "Tanks" EXIT DOUBLE 0 | "Trim" EXIT DOUBLE 0 | "Go" EXIT DOUBLE 0 /START
/
TEMPLATE FOLDER
 DIR PLACE /SHORT /EXIST
/
MACRO SHOW
 MESSAGE got {TEMPLOK} {X} {NAME} {SIDE} {SLACK} {HULLFILE}.
/`;

let w: Window;
beforeAll(async () => {
  w = await openWindow({
    files: { 'defined.rf': DEFINITIONS, 'my hull.gf': '', 'other.txt': '', 'inner/a.txt': '', 'notes.txt': 'old\r\n' },
    args: ['defined.rf'],
  });
});
afterAll(() => w.close());

test('fields are verified in place, and stored on OK', async () => {
  await w.type('.ASK | .SHOW');
  await expect(w.field('Depth')).toBeFocused();
  await w.field('Name').fill('Ada');
  await w.field('Depth').fill('7');
  await w.page.keyboard.press('Enter');
  await expect(w.dialog.getByRole('alert')).toHaveText('Depth must be at most 3, not 7.');
  await expect(w.field('Depth')).toBeFocused();
  await expect(w.field('Name')).toHaveValue('Ada');
  await w.shot('template');
  await w.field('Depth').fill('2.2');
  await expect(w.dialog.getByRole('alert')).toHaveCount(0);
  await w.field('Side').selectOption('Port');
  await w.field('Slack tanks').check();
  await w.press('Choose...');
  await expect(w.dialog.getByRole('option', { name: /\.(?:gf|txt)$/ }).first()).toHaveText('my hull.gf');
  await w.dialog.getByText('my hull.gf').dblclick();
  await expect(w.dialog.locator('.push small')).toHaveText('my hull');
  await w.page.keyboard.press('Alt+a');
  await expect(w.field('Depth')).toHaveValue(/^2\.3/);
  await w.field('Depth').fill('2.75');
  await w.press('OK');
  await expect(w.screen).toContainText('got 14 2.75 Ada -1 1 my hull.');
});

test('a sub-template has its own look; /NOVERIFY drops bad values; Esc stores nothing', async () => {
  await w.type('.ASK | .SHOW');
  await w.field('Depth').fill('deep');
  await w.page.evaluate(() => {
    const { value: start } = Object.getOwnPropertyDescriptor(AudioScheduledSourceNode.prototype, 'start')!;
    OscillatorNode.prototype.start = function () {
      document.title = 'beeped';
      start.call(this);
    };
  });
  await w.page.keyboard.press('Alt+i');
  await expect(w.page).toHaveTitle('beeped');
  await expect(w.dialog.locator('h1')).toHaveText('Inner page');
  await expect(w.dialog.locator('.buttons button')).toHaveText(['OK']);
  await expect(w.dialog).toHaveCSS('font-size', '17px');
  await expect(w.dialog).toHaveCSS('font-family', /DejaVu Serif/);
  expect((await w.dialog.boundingBox())?.x).toBeLessThan(20);
  await w.page.keyboard.press('Enter');
  await expect(w.field('Depth')).toHaveValue('2.75');
  await w.field('Name').fill('Lost');
  await w.page.keyboard.press('Escape');
  await expect(w.screen).toContainText('got 0 2.75 Ada');
});

test('a field edits a text file', async () => {
  await w.type('.NOTES | MESSAGE noted');
  await expect(w.dialog.locator('textarea')).toHaveValue('old\n');
  await w.dialog.locator('textarea').fill('one\ntwo\n');
  await w.press('OK');
  await expect(w.screen).toContainText(/noted.*noted/);
  expect(readFileSync(join(w.folder, 'notes.txt'), 'utf8')).toBe('one\r\ntwo\r\n');
});

test.each([
  ['TOPRIGHT', 1, -1],
  ['BOTTOMLEFT', -1, 1],
  ['BOTTOM', 0, 1],
  ['RIGHT', 1, 0],
  ['MIDDLE', 0, 0],
  ['MOUSE', -1, 1],
])('/POS:%s places the box, and /START takes Enter', async (position, right, down) => {
  await w.page.mouse.move(300, 700);
  await w.type(`CLS | .WHERE ${position} | MESSAGE left by {TEMPLOK}.`);
  const { x, y, width, height } = (await w.dialog.boundingBox())!;
  const way = (offset: number) => (Math.abs(offset) < 2 ? 0 : Math.sign(offset));
  expect([way(x + width / 2 - 700), way(y + height / 2 - 445)]).toEqual([right, down]);
  await w.page.keyboard.press('Enter');
  await expect(w.screen).toHaveText('left by 3.');
});

test('a letter that two buttons share goes from one to the other', async () => {
  await w.type('CLS | .WHERE TOP | MESSAGE left by {TEMPLOK}.');
  await expect(w.dialog.getByRole('button', { name: 'Go' })).toBeFocused();
  for (const key of ['t', 't', 'Enter']) await w.page.keyboard.press(key);
  await expect(w.screen).toHaveText('left by 2.');
});

test('a template of one DIR field goes straight to the folder box', async () => {
  await w.type('CLS | .FOLDER | MESSAGE chose {PLACE}.');
  await w.dialog.getByRole('option', { name: 'inner' }).click();
  await w.press('Choose');
  await expect(w.screen).toHaveText('chose inner.');
});
