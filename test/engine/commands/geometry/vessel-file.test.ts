import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { writeStl } from '../../../../engine/formats/stl.js';
import { ran, refusalOf, vesselIn, wholePart } from '../../../support/geometry.js';
import { loft, wigleySections } from '../../../support/shapes.js';

const SAMPLE = readFileSync(join(import.meta.dirname, '..', '..', '..', 'fixtures', 'box-1.vessel'));

test('a mesh hull with fitted tanks comes back exactly', async () => {
  const engine = await ran(
    'READ hull.stl\nENTER PM\nTITLE Égée\nCREATE WB.S\nENDS 5f, 5a\nTOP 2\nFIT HULL\n/\nCREATE WB.P\nOPPOSITE WB.S\n/\nWRITE ship.vessel\nQUIT PM',
    { 'hull.stl': writeStl(loft(wigleySections(40, 8, 3, 5, 10, 4))) },
  );
  const written = vesselIn(engine);
  await engine.run('CLEAR | READ ship.vessel');
  expect(written.parts.map(({ components }) => components[0].shape.kind)).toEqual(['mesh', 'sections', 'sections']);
  // JSON has no negative zero.
  const plain = (value: unknown) => JSON.parse(JSON.stringify(value));
  expect(plain(vesselIn(engine))).toEqual(plain(written));
  expect(engine.session.condition.units.length).toBe('M');
});

test.each(['barge', 'supply', 'ferry'])('MC keeps all of the %s', async (name) => {
  const engine = await ran(`READ ^^assets\\examples\\${name}.gf | MC ^^assets\\examples\\${name}.gf copy.vessel`);
  const original = JSON.parse(JSON.stringify(vesselIn(engine)));
  await engine.run('READ copy.vessel');
  expect(vesselIn(engine)).toEqual(original);
});

// Never edit this sample: every later version must open it as it is.
test('a vessel file of format 1 opens', async () => {
  const engine = await ran('READ box.vessel', { 'box.vessel': SAMPLE });
  // A 20 x 6 x 3 m mesh, and a tank of sections that takes 4 x 3 x 2 m of it.
  expect([wholePart(engine).volume, wholePart(engine, 'WB.S').volume]).toEqual([
    expect.closeTo(360, 9),
    expect.closeTo(24, 6),
  ]);
});

/** The sample with a change, and a hash that suits it. */
function resigned(change: (text: string) => string) {
  const rest = Buffer.from(change(SAMPLE.subarray(SAMPLE.indexOf(10) + 1).toString('latin1')), 'latin1');
  return Buffer.concat([Buffer.from(`Plimsoll vessel 1 ${createHash('sha256').update(rest).digest('hex')}\n`), rest]);
}

test.each([
  [SAMPLE.subarray(0, -1), 'cut off or changed'],
  [SAMPLE.with(-200, SAMPLE[SAMPLE.length - 200] ^ 1), 'cut off or changed'],
  [Buffer.from(SAMPLE.toString('latin1').replace('vessel 1', 'vessel 2'), 'latin1'), 'later version'],
  [Buffer.from('solid hull'), 'not a vessel file'],
  [resigned((text) => text.replace('"displacer"', '"boat"')), 'parts.0.kind is missing'],
  [resigned((text) => text.replace('"shape":0', '"shape":7')), 'a shape that is not there'],
  [resigned((text) => text.slice(0, -4)), 'a mesh is cut off'],
  [resigned((text) => `${text.slice(0, -1)}\x01`), 'a corner that is not a point'],
])('a damaged one is refused (%#)', async (bytes, cause) => {
  expect(await refusalOf('READ box.vessel', { 'box.vessel': bytes })).toContain(cause);
});
