import { chmodSync, readFileSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { afterAll, beforeAll, test } from 'vitest';
import { scratchFolder } from '../support/folders.js';
import { pdfPages } from '../support/pdf.js';
import { BARGE, expect, openWindow, type Window } from './window.js';

const OLD = '` Caf\xe9 trial\r\nUNITS MT\r\nWIEGHT 5\r\nMESSAGE ran to the end\r\n';
const SUPPLY = `READ ^^assets\\examples\\supply.gf
LBP 33f, 32a | WEIGHT 1500, 3f, 0, 5.6 | LOAD (FO*) 0.7 | LOAD (FW*) 0.9 | LOAD (DB2*) 1 | LOAD (MUD*) 0.4
TYPE (WB2.S) FLOOD | SOLVE`;

let w: Window;
beforeAll(async () => {
  w = await openWindow({ files: { 'old.rf': Buffer.from(OLD, 'latin1') } });
  await w.page.getByLabel('Close Welcome').click();
});
afterAll(() => w.close());

const close = (title: string) => w.page.getByLabel(`Close ${title}`).click();
const saved = (name: string) => readFileSync(join(w.folder, name));

test('Condition Graphics follows the condition, and /MAX fills the window', async () => {
  await w.run(`${SUPPLY}\nDISPLAY STATUS`);
  const panel = w.panel('Condition Graphics');
  await expect(panel).toContainText('FO1.S 70%');
  await expect(panel).toContainText('Open to the sea');
  await w.shot('condition');
  await w.run('LOAD (FO1.S) 0.2');
  await expect(panel).toContainText('FO1.S 20%');
  await w.run('DISPLAY STATUS /MAX');
  await expect(w.page.locator('.panel-pane')).toHaveClass(/maximized/);
  await w.page.keyboard.press('Escape');
});

test('a click in the 3D view selects a part', async () => {
  await w.run('DISPLAY');
  await w.page.locator('.stage[data-drawn=true]').waitFor();
  await w.shot('3d');
  // Each of the three openings is on both sides.
  await expect(w.page.locator('.stage span')).toHaveText(['1', '1', '2', '2', '3', '3', 'G', 'B']);
  await w.run('WAVE (SINE) 0, 65, 4 | SOLVE');
  await w.shot('3d-wave');
  await w.run(BARGE);
  await w.page.getByRole('button', { name: 'Plan' }).click();
  await expect(async () => {
    await w.page.locator('.stage canvas').click();
    await expect(w.page.locator('.caption b')).toHaveText('HOLD.C', { timeout: 2000 });
  }).toPass();
  await close('3D view');
});

test('a plot opens beside the console', async () => {
  await w.run('WEIGHT 1500, 0, 0, 4 | SOLVE | RA');
  await expect(w.panel('Figures')).toContainText('Righting arm');
  await w.shot('figures');
  await close('Figures');
});

test('an error leads to its line in the editor, which underlines it and keeps the encoding', async () => {
  await w.run('CLS\nRUN old');
  const box = await w.screen.getByText('old.rf:3').boundingBox();
  await w.page.mouse.move((box?.x ?? 0) + 10, (box?.y ?? 0) + 6);
  await w.page.mouse.click((box?.x ?? 0) + 20, (box?.y ?? 0) + 6, { delay: 50 });
  const editor = w.panel('old.rf');
  await expect(editor.locator('.active-line-number')).toHaveText('3');
  await expect(editor.locator('.squiggly-error')).toHaveCount(1);
  await expect(editor).toContainText('Windows-1252, CRLF');
  const colourOf = (text: string) =>
    editor.locator('.view-line span span', { hasText: text }).evaluate((each) => getComputedStyle(each).color);
  await expect.poll(() => colourOf('UNITS')).not.toBe(await colourOf('WIEGHT'));
  await editor.getByText('UNITS', { exact: true }).hover();
  await expect(w.page.locator('.monaco-hover:not(.hidden)').first()).toContainText('Chooses the units');
  await w.shot('editor');
  await w.page.keyboard.press('Shift+End');
  await w.page.keyboard.type('subti');
  await expect(w.page.locator('.suggest-widget')).toContainText('SUBTITLE');
  await w.page.keyboard.press('Tab');
  await expect(editor).toContainText('No findings');
  await w.page.keyboard.press('Control+Enter');
  await expect(w.screen).toContainText('> SUBTITLE');
  await w.page.keyboard.press('F5');
  await expect(w.screen).toContainText('ran to the end');
  expect(saved('old.rf').toString('latin1')).toBe(OLD.replace('WIEGHT 5', 'SUBTITLE'));
});

test('the editor loses neither its own changes nor those of another program', async () => {
  await w.page.keyboard.type(' mine');
  writeFileSync(join(w.folder, 'old.rf'), 'theirs');
  await close('old.rf');
  await w.press('Save');
  await expect(w.dialog).toContainText('holds another text');
  await w.press('Cancel');
  expect(saved('old.rf').toString()).toBe('theirs');
  await close('old.rf');
  await w.press('Discard');
});

test('an open report is previewed, printed and saved in each form, and stays open', async () => {
  await w.menu('Report', 'Setup printer', 'Footer text…');
  await w.page.keyboard.type('Harbour Design');
  await w.field('Paper size').selectOption('Letter');
  await w.shot('printer');
  await w.press('OK');
  await w.run('REPORT trial\nHS 1, 2, 3\nRA');
  await w.menu('Report', 'Preview current output');
  const preview = w.panel('trial.pf');
  await expect(preview.locator('canvas').first()).toBeVisible();
  await w.shot('preview');
  await preview.getByLabel('Zoom in').click();
  // Letter paper is 8.5 inches wide.
  await expect(preview.getByLabel('Page 1')).toHaveCSS('width', `${8.5 * 96}px`);
  for (const [form, name, start] of [
    ['PDF', 'trial.pdf', '%PDF'],
    ['Excel', 'trial.xlsx', 'PK'],
    ['HTML', 'trial.html', '<!'],
  ]) {
    await preview.getByRole('button', { name: form }).click();
    await expect(w.dialog.locator('.folder')).toHaveText(w.folder);
    await w.press('OK');
    await expect(w.page.locator('.notice')).toHaveText(`Saved ${name}.`);
    expect(saved(name).toString('latin1', 0, start.length)).toBe(start);
  }
  expect((await pdfPages(saved('trial.pdf')))[0]).toMatch(/1968\.00[^]*Harbour Design|Harbour Design[^]*1968\.00/);
  await w.page.evaluate(
    () => (window.print = () => void (document.title = `printed ${document.querySelectorAll('.printed img').length}`)),
  );
  await preview.getByRole('button', { name: 'Print…' }).click();
  await expect(w.page).toHaveTitle(`printed ${await preview.locator('.sheet-of-paper').count()}`);
  await expect(w.page.locator('footer')).toContainText('Report trial.pf');
  await w.menu('Report', 'Close');
});

test('with no report open, the screen is exported; the geometry report has its own preview', async () => {
  await expect(w.page.locator('footer')).toContainText('Report none');
  await w.menu('Report', 'Export', 'HTML…');
  await expect(w.dialog.locator('.folder')).toHaveText(w.folder);
  await w.press('OK');
  await expect(w.screen).toContainText('Saved barge.html');
  expect(saved('barge.html').toString()).toContain('1968.00');
  await w.run('READ ^^assets\\examples\\supply.gf\nDISPLAY PRINT /PREVIEW');
  await expect(w.panel('Geometry report').locator('canvas').first()).toBeVisible();
  await w.shot('geometry');
});

test('the primary and secondary printers are sent the PDF itself', async () => {
  const spooler = scratchFolder({
    lpstat: '#!/bin/sh\necho Office; echo Plotter',
    lp: '#!/bin/sh\ncat > "$(dirname "$0")/$2.pdf"',
  });
  for (const name of ['lp', 'lpstat']) chmodSync(join(spooler, name), 0o755);
  const own = await openWindow({ env: { PATH: spooler + delimiter + process.env.PATH } });
  await own.menu('Report', 'Setup printer', 'Primary printer…');
  await own.field('Primary printer').selectOption('Office');
  await own.field('Secondary printer').selectOption('Plotter');
  await own.press('OK');
  await own.run(`${BARGE}\nHS 2`);
  await own.menu('Report', 'Print…');
  await expect(own.dialog.locator('.buttons button')).toHaveText(['Office', 'Plotter', 'Another printer…', 'Cancel']);
  await own.shot('print');
  await own.press('Plotter');
  await expect(own.page.locator('.notice')).toContainText('has gone to Plotter.');
  expect((await pdfPages(readFileSync(join(spooler, 'Plotter.pdf'))))[0]).toContain('1968.00');
  await own.close();
});
