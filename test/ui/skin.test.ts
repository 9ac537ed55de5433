import { test } from 'vitest';
import { expect, openWindow } from './window.js';

test('the example skin opens in the Load Editor, with its own menu, a plug-in and a language', async () => {
  const w = await openWindow({ args: ['--skin', 'supply', '--plugin', 'squat'] });
  await expect(w.page).toHaveTitle(/Supply vessel loading/);
  await expect(w.page.locator('.load-editor')).toContainText('FO1.S');
  await w.shot('skin');
  await w.menu('Ship', 'Condition report');
  await expect(w.panel('condition.pdf')).toBeVisible();
  await w.page.keyboard.press('Escape');
  await expect(w.panel('condition.pdf')).toBeHidden();
  await w.menu('View', 'Language', 'Français');
  await w.menu('Extensions', 'SQUAT…');
  await expect(w.line).toHaveValue('SQUAT ');
  await w.close();
});
