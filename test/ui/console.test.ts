import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, beforeEach, test } from 'vitest';
import { PROGRAM_FOLDER, VERSION } from '../../main/paths.js';
import { BARGE, expect, openWindow, type Window } from './window.js';

const PICTURE = '<svg xmlns="http://www.w3.org/2000/svg" width="40" height="40"><circle cx="20" cy="20" r="20"/></svg>';
const FILES = {
  'long run.rf': 'SET ERROR = -999\nMACRO SPIN\n EXIT SPIN\n/\n.SPIN',
  'head.rf':
    'MACRO L\n \\line %1\n/\nMESSAGE HEADSTART\n\\The heading\nMESSAGE second line\nMESSAGE HEADEND\n.L (90, 1) 1',
  'own.svg': PICTURE,
  'mine.lf': '` Library: My macros\nMESSAGE library has run',
  'mine.wiz': '` Wizard: My wizard\n` Category: Mine\nMESSAGE wizard has run',
  'deeper/inner.rf': 'MESSAGE inner has run',
};

let w: Window;
beforeAll(async () => void (w = await openWindow({ files: FILES })));
afterAll(() => w.close());
beforeEach(() => w.idle());

test('a first start has 50 rows, the splash image and the examples', async () => {
  await expect(w.panel('Welcome').locator('.cards button').first()).toBeVisible();
  expect(await w.screen.locator('> div').count()).toBeGreaterThanOrEqual(50);
  await w.shot('welcome');
  await w.page.getByLabel('Close Welcome').click();
  await expect(w.page.locator('.backdrop .logo')).toBeVisible();
});

test('a command runs on the engine, and the footer and watermark follow', async () => {
  await w.run(`${BARGE}\nHS 2`);
  // 60 x 16 x 2 m of sea water
  await expect(w.screen).toContainText('1968.00');
  await expect(w.page.locator('footer')).toContainText('Units m, MTGeometry barge.gfReport none');
  await expect(w.page.locator('.logo')).toHaveCount(0);
  await w.run('TANK WB1.S, FO.C');
  await expect(w.page.locator('.watermark .selected')).toHaveCount(2);
  const [last, prompt] = await Promise.all(
    [w.screen.getByText('TANK WB1.S'), w.line].map((each) => each.boundingBox()),
  );
  expect((prompt?.y ?? 0) - (last?.y ?? 0)).toBeCloseTo(prompt?.height ?? 0, 0);
  await w.shot('console');
});

test('SCREEN mutes and hides the watermark, shows a logo and maximizes', async () => {
  const [watermark, logo] = [w.page.locator('.watermark'), w.page.locator('.logo')];
  await w.run('SCREEN GRAPH:0.25');
  await expect(watermark).toHaveCSS('opacity', '0.75');
  await w.run(`SC L own.svg\n${BARGE}`);
  await expect(logo).toHaveAttribute('src', `data:image/svg+xml;base64,${btoa(PICTURE)}`);
  await w.run('CLS');
  await expect(logo.or(watermark)).toHaveCount(0);
  await expect(w.screen).toHaveText('');
  await w.run('SCREEN GRAPH | SCREEN MAX:12\n\\0123456789');
  await expect(watermark).toBeVisible();
  await expect
    .poll(async () => (await w.screen.getByText('0123456789', { exact: true }).boundingBox())?.width)
    .toBeCloseTo(120, -1);
  await w.menu('View', 'Normal text');
});

test('Tab completes commands, tanks, files and variables, under a hint', async () => {
  for (const [typed, completed] of [
    ['tangen', 'tangen'],
    ['subt', 'SUBTITLE '],
    ['LOAD (ho', 'LOAD (HO'],
    ['LOAD (fw', 'LOAD (FW.C'],
    ['RUN lon', 'RUN "long run.rf"'],
    ['\\{temp', '\\{TEMPLOK}'],
  ]) {
    await w.line.fill(typed);
    await w.line.press('Tab');
    await expect(w.line).toHaveValue(completed);
  }
  await w.line.fill('LOAD (WB');
  await w.line.press('Tab');
  await expect(w.page.locator('.completions b')).toHaveText(['WB1.P', 'WB1.S', 'WB2.P', 'WB2.S']);
  await expect(w.page.locator('.hint')).toContainText('LOAD [(tanks)]');
  await w.shot('completion');
  await w.line.press('Escape');
  await w.line.fill('TYPE (WB1.P) FLOODED');
  await expect(w.page.locator('.hint code')).toContainText('FLOOD');
  await w.line.fill('');
});

test('earlier lines come back, and the output can be searched', async () => {
  await w.run('MESSAGE needle one');
  await w.run('UNITS');
  await w.line.fill('mes');
  await w.line.press('ArrowUp');
  await expect(w.line).toHaveValue('MESSAGE needle one');
  await w.line.fill('');
  await w.line.press('Control+f');
  await w.page.getByLabel('Find', { exact: true }).fill('needle');
  await expect(w.page.locator('.find-bar output')).toHaveText('2 of 2');
  await w.shot('find');
  await w.page.keyboard.press('Escape');
});

test('a header stays at the top until another command prints', async () => {
  await w.run('RUN head');
  await expect(w.screen).toContainText('line 90');
  await expect(w.page.locator('.screen-header')).toHaveText('The heading\nsecond line\n');
  await w.shot('header');
  await w.run('UNITS');
  await expect(w.page.locator('.screen-header')).toHaveCount(0);
});

test('Esc stops an endless run, and errors show again after it', async () => {
  await w.type('RUN "long run"');
  await expect(w.page.locator('footer progress')).toBeVisible();
  await w.line.press('Escape');
  await expect(w.screen).toContainText('Stopped.');
  await w.run('NOSUCH');
  await expect(w.screen).toContainText('There is no command NOSUCH');
});

test('markup and escape codes stay text', async () => {
  await w.run(
    'CLS\n\\before\nADD "<img src=x onerror=alert(1)>\x1b[2J" 1, 0, 0, 0\nADD REPORT\nDISPLAY STATUS /TITLE:"<b>t</b>"',
  );
  await expect(w.screen).toContainText(/before.*<img src=x onerror=alert\(1\)>\ufffd\[2J/);
  await expect(w.panel('Condition Graphics').locator('svg')).toHaveAttribute('aria-label', '<b>t</b>');
  await expect(w.page.locator('img[src=x], .panel b')).toHaveCount(0);
  await w.page.getByLabel('Close Condition Graphics').click();
});

test('menus work by keyboard and echo their commands; function keys run theirs', async () => {
  await w.page.keyboard.press('Alt+v');
  await w.shot('menu');
  await w.page.keyboard.press('u');
  await w.page.keyboard.press('ArrowDown');
  await w.page.keyboard.press('Enter');
  await expect(w.screen).toContainText('> UNITS LT');
  await expect(w.page.locator('footer')).toContainText('ft, LT');
  await w.run('KEY F5 "UNITS MT"');
  await w.page.keyboard.press('F5');
  await expect(w.page.locator('footer')).toContainText('m, MT');
});

test('the Wizard and Library boxes run and edit what the project folder holds', async () => {
  await w.menu('Wizard', 'Mine…');
  await w.dialog.getByText('My wizard').dblclick();
  await expect(w.screen).toContainText('wizard has run');
  await w.menu('Wizard', 'All wizards…');
  await w.dialog.getByText('My wizard').click();
  await w.shot('wizards');
  await w.press('Edit');
  await expect(w.panel('mine.wiz')).toContainText('Category');
  await w.page.getByLabel('Close mine.wiz').click();
  await w.menu('File', 'Library…');
  await expect(w.dialog.getByRole('option').first()).toContainText('My macros');
  await w.shot('library');
  await w.page.keyboard.type('grain code');
  await expect(w.dialog.getByRole('option')).toHaveText([/GRAIN.LF/]);
  await w.field('Find').fill('mine');
  await w.press('Run');
  await expect(w.screen).toContainText('library has run');
});

test('the reference is searchable', async () => {
  await w.line.press('F1');
  await w.page.getByLabel('Search the reference').fill('cross curves');
  await expect(w.panel('Reference').locator('h1')).toHaveText('CC');
  await w.shot('reference');
  await w.page.getByLabel('Close Reference').click();
});

test('Help lists the keys, and names the version', async () => {
  for (const [entry, text] of [
    ['Keys', 'Next finding'],
    ['About', VERSION],
  ]) {
    await w.menu('Help', entry);
    await expect(w.dialog).toContainText(text);
    await w.shot(entry.toLowerCase());
    await w.press('Close');
  }
});

test('a dropped file opens', async () => {
  const text = readFileSync(join(PROGRAM_FOLDER, 'assets/examples/barge.gf'), 'utf8');
  await w.line.evaluate((element, content) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([content], 'dropped.gf'));
    element.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }));
  }, text);
  await expect(w.page.locator('footer')).toContainText('Geometry dropped.gf');
});

test('File, Open moves to the folder, runs the file and lists it as recent', async () => {
  await w.menu('File', 'Open…');
  await w.dialog.getByText('deeper').dblclick();
  await w.dialog.getByText('inner.rf').click();
  await w.shot('open');
  await w.press('Open');
  await expect(w.screen).toContainText('inner has run');
  await w.menu('File', 'Change directory…');
  await w.dialog.getByLabel('Up one folder').click();
  await expect(w.dialog.locator('.folder')).toHaveText(w.folder);
  await w.press('Choose');
  await expect(w.page.locator('footer .folder')).toHaveText(w.folder);
  await w.menu('File', 'Recent', 'inner.rf');
  await expect(w.page.locator('footer .folder')).toHaveText(join(w.folder, 'deeper'));
});

test('the dark theme can be chosen', async () => {
  await w.menu('View', 'Dark theme');
  await expect(w.page.locator('html')).toHaveAttribute('data-theme', 'dark');
});
