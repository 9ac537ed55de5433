import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'vitest';
import { writeStl } from '../../engine/formats/stl.js';
import { scratchFolder } from '../support/folders.js';
import { loft, wigleySections } from '../support/shapes.js';
import { BARGE, expect, openWindow } from './window.js';

test('after a kill the next start offers the condition back, with history, settings and named conditions', async () => {
  const first = await openWindow();
  await first.run(`${BARGE}\nWEIGHT 1000, 0, 0, 3 | LOAD (FO.C) 0.5 | MESSAGE SPLASH OFF`);
  await expect(first.panel('Welcome')).toHaveCount(0);
  await first.menu('Loads', 'Named conditions…');
  for (const revision of [1, 2]) {
    await first.field('Name').fill('Departure');
    await first.press('Save present');
    await expect(first.dialog).toContainText(`revision ${revision}`);
  }
  await first.shot('conditions');
  await first.press('Close');
  await first.menu('View', 'Dark theme');
  await first.run('ADD "Crane" 234.5, 0, 0, 8');
  await first.close();

  const next = await openWindow({ home: first.home, folder: first.folder });
  await expect(next.page.locator('html')).toHaveAttribute('data-theme', 'dark');
  await expect(next.panel('Welcome')).toHaveCount(0);
  await next.line.press('ArrowUp');
  await expect(next.line).toHaveValue('ADD "Crane" 234.5, 0, 0, 8');
  await next.menu('View', 'Follow the system');
  await next.shot('recovery');
  await next.page.getByRole('button', { name: 'Restore' }).click();
  await expect(next.screen).toContainText('The last condition is back.');
  // Half of 236.4 m3 of oil at 0.87 weighs 102.834 t.
  await next.run('\\{WEIGHT:3}');
  await expect(next.screen).toContainText('1337.334');
  await next.menu('Loads', 'Named conditions…');
  await next.dialog.getByText('revision 1').dblclick();
  await expect(next.screen).toContainText('revision 1, is back.');
  await next.run('REPORT last.txt | \\{WEIGHT:3}');

  const ended = once(next.child, 'exit');
  await next.type('QUIT');
  expect((await ended)[0]).toBe(0);
  expect(readFileSync(join(next.folder, 'last.txt'), 'utf8')).toContain('1102.834');
  await next.close();
});

test('geometry that was never written comes back too', async () => {
  const first = await openWindow();
  await first.run('UNITS MT\nENTER PM\nCREATE HULL\nENDS 0, 10\nBOTTOM 0\nTOP 2\nOUTBOARD 2\n/\nQUIT PM\nDEPTH 1');
  await first.close();
  const next = await openWindow({ home: first.home });
  await next.page.getByRole('button', { name: 'Restore' }).click();
  await expect(next.screen).toContainText('is back.');
  await next.run('MESSAGE volume {VOLUME:2}');
  await expect(next.screen).toContainText('volume 40.00');
  await next.close();
});

test('so does a mesh hull with tanks that were fitted to it, to the last digit', async () => {
  const first = await openWindow({ files: { 'hull.stl': writeStl(loft(wigleySections(40, 8, 3, 5, 10, 4))) } });
  const ask = 'SOLVE | MESSAGE got {DISPL:9} {GMT:9} {HEEL:9}.';
  await first.run('READ hull.stl\nENTER PM\nCREATE WB.S\nENDS 5f, 5a\nTOP 2\nFIT HULL\n/\nQUIT PM');
  await first.run(`WEIGHT 300, 0, 0, 2 | LOAD (WB.S) 0.5 | ${ask}`);
  await expect(first.screen).toContainText(/got 3\d\d\./);
  const [before] = /got \d[\d. ]+/.exec(await first.screen.innerText()) ?? [];
  await first.close();
  const next = await openWindow({ home: first.home });
  await next.page.getByRole('button', { name: 'Restore' }).click();
  await expect(next.screen).toContainText('is back.');
  await next.run(ask);
  await expect(next.screen).toContainText(before!);
  await next.close();
});

test('a damaged store is reported and left as it is, and the program runs', async () => {
  const home = scratchFolder({ 'plimsoll.db': 'not a database, '.repeat(100) });
  const w = await openWindow({ home });
  await w.run('MESSAGE {1+1} works');
  await expect(w.screen).toContainText(/it\s?is\s?damaged[^]*2 works/);
  await w.close();
  expect(readFileSync(join(home, 'plimsoll.db'), 'utf8')).toBe('not a database, '.repeat(100));
});

test('the splash display outlasts a vessel that the start-up file reads', async () => {
  const w = await openWindow({ args: ['--library', scratchFolder({ 'GHS.LF': `${BARGE}\nCLS` })] });
  await expect(w.page.locator('footer')).toContainText('barge.gf');
  await expect(w.panel('Welcome')).toBeVisible();
  await w.run('CLS');
  await expect(w.panel('Welcome')).toHaveCount(0);
  await w.close();
});
