// The window in headless Chromium, timed inside the page.
import { removeScratchFolders } from '../support/folders.js';
import { kill, openWindow, sharedBrowser, startProgram } from '../ui/window.js';
import { report } from './measure.js';

const median = (times: number[]) => times.toSorted((a, b) => a - b)[times.length >> 1];

/** The example ferry's hull with 100 tanks fitted to it, all slack. */
function hundredTanks() {
  const tanks = Array.from({ length: 100 }, (_, at) => {
    const [from, bottom] = [-50 + 4 * (at >> 2), at & 2 ? 3 : 0];
    return `CREATE T${at >> 1}.${at & 1 ? 'P' : 'S'}\nENDS ${from}, ${from + 4}\nBOTTOM ${bottom}\nTOP ${bottom + 3}\nFIT HULL\n/`;
  });
  return `READ ^^assets\\examples\\ferry.gf\nTANKS * | VARIABLE (STRING) OLD = "{PLIST}"\nENTER PM\nDELETE {OLD}\n${tanks.join('\n')}\nWRITE many.gf\nQUIT PM
    WEIGHT 30 @ 58f, 34 @ 58a, 0, 7 | STABILITY IMO /NORUN`;
}

const browser = await sharedBrowser();
const starts: number[] = [];
for (let run = 0; run < 5; run++) {
  const page = await browser.newPage();
  const began = performance.now();
  const { child, address } = await startProgram();
  await page.goto(address);
  await page.waitForFunction(() => document.querySelector('footer[data-busy=false]'));
  starts.push(performance.now() - began);
  await Promise.all([kill(child), page.close()]);
}
report('Start of the process to a ready prompt, with the browser running', median(starts), 'ms', { atMost: 1500 });

const w = await openWindow({ files: { 'many.rf': hundredTanks() } });

/** Milliseconds from Enter to the end of the frame that paints the new readings, and of the one that paints the rest. */
async function timeEdit(text: string) {
  await w.page.keyboard.type(text);
  const timing = await w.page.evaluateHandle(() => {
    const readings = () => document.querySelector('.readings dd')?.textContent;
    const before = readings();
    let began = 0;
    addEventListener('keydown', ({ timeStamp }) => (began = timeStamp), { once: true, capture: true });
    const painted = (isShown: () => unknown) =>
      new Promise<number>((resolve) => {
        const { port1, port2 } = new MessageChannel();
        port1.onmessage = () => resolve(performance.now() - began);
        const observer = new MutationObserver(() => {
          if (readings() === before || !isShown()) return;
          observer.disconnect();
          requestAnimationFrame(() => port2.postMessage(0));
        });
        observer.observe(document.body, { subtree: true, attributes: true, characterData: true, childList: true });
      });
    return { done: Promise.all([painted(() => true), painted(() => document.querySelector('[aria-busy=false]'))]) };
  });
  await w.page.waitForTimeout(100);
  await w.page.keyboard.press('Enter');
  return timing.evaluate(({ done }) => done);
}

await w.run('RUN many');
for (const [tanks, loads] of [
  ['all slack', 'LOAD (*) 0.3'],
  ['22 slack', 'LOAD (*) 0 | LOAD (T1*) 0.3 | LOAD (T2*) 1'],
]) {
  await w.run(`${loads} | LOAD EDIT`);
  await w.page.locator('.results[aria-busy=false] .limits').waitFor();
  const edits: number[][] = [];
  for (let edit = 0; edit < 25; edit++) {
    if (edit === 0) await w.page.locator('td[data-row="2"][data-column="4"]').click();
    edits.push(await timeEdit(String(40 + edit)));
    await w.page.keyboard.press('ArrowUp');
  }
  const [first, whole] = [0, 1].map((part) => median(edits.map((times) => times[part])));
  report(`Load Editor, 100 tanks, ${tanks}: Enter to table, readings and drawing`, first, 'ms', { atMost: 50 });
  report('  and to the arm curve, limits and strength', whole, 'ms');
  await w.page.keyboard.press('Escape');
}

await w.page.evaluate(() => {
  const delays: number[] = [];
  Object.assign(window, { delays });
  addEventListener(
    'keydown',
    ({ timeStamp }) => requestAnimationFrame(() => delays.push(performance.now() - timeStamp)),
    true,
  );
});
const began = performance.now();
await w.type(
  'MACRO L\n\\Line %1 of a long run, about as wide as a row of a table of hydrostatics\n/\n.L (100000, 1) 1',
);
while (!(await w.screen.textContent())?.includes('Line 100000')) await w.page.keyboard.type('abc', { delay: 20 });
const delays = await w.page.evaluate(() => (window as unknown as { delays: number[] }).delays);
report('100,000 lines of output', (performance.now() - began) / 1000, 's');
report(`Key to next frame meanwhile, median of ${delays.length}`, median(delays), 'ms', { atMost: 50 });
report('  and the longest', Math.max(...delays), 'ms');

await w.close();
await browser.close();
removeScratchFolders();
