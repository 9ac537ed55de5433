import { expect, test } from 'vitest';
import { Balance } from '../../../engine/analysis/balance.js';
import { contentsAt } from '../../../engine/analysis/liquid.js';
import { SlackLiquid } from '../../../engine/analysis/slack-liquid.js';
import { distance } from '../../../engine/geometry/point.js';
import { waterplaneOf } from '../../../engine/model/attitude.js';
import { tanksOf } from '../../../engine/model/condition.js';
import { ran, seeded } from '../../support/geometry.js';

test.each([0.001, 0.3, 0.999])(
  'liquid at a load of %f that is followed through large and tiny turns lies where a fresh cut puts it',
  async (load) => {
    const engine = await ran(`READ ^^assets\\examples\\supply.gf | LOAD (*) ${load}`);
    const random = seeded(7);
    for (const tank of tanksOf(engine.session.condition)) {
      const liquid = new SlackLiquid(tank);
      let [heel, trim] = [0.1, 0.01];
      for (let step = 0; step < 60; step++) {
        const size = [1, 1e-3, 1e-6, 5e-7][step % 4];
        [heel, trim] = [heel + size * (random() - 0.3), trim + size * (random() - 0.5) * (size < 1 ? 1 : 0.05)];
        const [{ normal }, balance] = [waterplaneOf({ heel, trim, depth: 0 }), new Balance()];
        liquid.addTo(balance, normal);
        const [followed, fresh] = [balance.weight.mass, contentsAt(tank, load, normal)];
        expect(followed.weight / fresh.weight).toBeCloseTo(1, 10);
        // Left where it was, the centre would be some 1e-6 m out.
        expect(distance(followed.centre, fresh.centre), tank.name).toBeLessThan(1e-8);
      }
    }
  },
);

test('a load that is all but nothing gives the arms of an empty tank', async () => {
  const armWith = async (load: number) =>
    (await ran(`READ ^^assets\\examples\\supply.gf | WEIGHT 1500, 0, 0, 5 | LOAD (*) ${load} | RA 30`))
      .rows('ra')
      .at(-1)!.arm;
  const empty = await armWith(0);
  for (const load of [1e-300, 1e-30, 1e-15]) expect(await armWith(load)).toBeCloseTo(empty, 8);
});
