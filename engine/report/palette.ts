import type { FigureRole } from './blocks.js';

export interface Look {
  readonly stroke: string;
  readonly fill?: string;
  /** Of the fill. */
  readonly opacity?: number;
  readonly weight: number;
  readonly dash?: readonly number[];
}

/** The colours of pictures and pages, each as `#rrggbb`. */
export interface Palette {
  readonly paper: string;
  readonly ink: string;
  readonly muted: string;
  readonly grid: string;
  readonly accent: string;
  /** Behind table headings. */
  readonly band: string;
  readonly pass: string;
  readonly fail: string;
  readonly alert: string;
  readonly alertBand: string;
  readonly series: readonly string[];
  /** The classic 16 console colours, as they read on this paper. */
  readonly notes: readonly string[];
  readonly figures: Readonly<Record<FigureRole, Look>>;
  /** Lines must differ by their dashes, and a figure's own colour turns grey. */
  readonly monochrome?: boolean;
}

const colours = (list: string): string[] => list.split(' ').map((digits) => `#${digits}`);

function figuresOf(list: string): Palette['figures'] {
  const [line, hull, faint, liquid, flooded, selected, water] = colours(list);
  return {
    hull: { stroke: line, fill: hull, weight: 0.9 },
    sail: { stroke: faint, fill: hull, opacity: 0.5, weight: 0.6 },
    tank: { stroke: faint, weight: 0.5 },
    liquid: { stroke: liquid, fill: liquid, opacity: 0.7, weight: 0.3 },
    flooded: { stroke: flooded, fill: flooded, opacity: 0.45, weight: 0.6 },
    selected: { stroke: selected, weight: 1.8 },
    water: { stroke: water, fill: water, opacity: 0.12, weight: 0.9 },
    guide: { stroke: faint, weight: 0.4, dash: [4, 2] },
    point: { stroke: line, fill: line, weight: 0.6 },
  };
}

export const LIGHT: Palette = {
  paper: '#ffffff',
  ink: '#16202a',
  muted: '#5a6672',
  grid: '#d5dbe1',
  accent: '#143f66',
  band: '#e8eef4',
  pass: '#14692e',
  fail: '#b3140f',
  alert: '#8a4b00',
  alertBand: '#fff3d6',
  series: colours('0b5fa5 c8480a 14804a 9a3d8f 8a6d00 0e8a9c b3140f 55606b'),
  notes: colours(
    '000000 00309c 006b1f 006b75 a00000 8a008a 7a4a00 16202a 5a6672 1f4fe0 0a8a2a 00838f d01010 c010c0 8a7400 000000',
  ),
  figures: figuresOf('16202a eef1f4 6d7985 4f9bd9 d1352b f0a000 1672c4'),
};

export const DARK: Palette = {
  paper: '#10161d',
  ink: '#e2e8ee',
  muted: '#9aa7b4',
  grid: '#2b3642',
  accent: '#8fc1ee',
  band: '#1c2733',
  pass: '#5fd38a',
  fail: '#ff7b72',
  alert: '#ffc861',
  alertBand: '#3a2e12',
  series: colours('62b0f5 ff9a57 5fd38a e08ad6 e6c84f 4fd2e0 ff7b72 aab6c2'),
  notes: colours(
    '808b96 6f8fff 3fbf5f 3fbfbf e06060 d070d0 c8903f e2e8ee 9aa7b4 8fb0ff 6fff8f 6fffff ff8080 ff90ff ffff70 ffffff',
  ),
  figures: figuresOf('d5dde5 1d2732 8593a1 3f8fd0 f0584d ffc233 58aef5'),
};

export const MONOCHROME: Palette = {
  ...LIGHT,
  ...Object.fromEntries(['ink', 'accent', 'pass', 'fail', 'alert'].map((name) => [name, '#000000'])),
  muted: '#555555',
  grid: '#d0d0d0',
  band: '#ececec',
  alertBand: '#ececec',
  series: ['#000000'],
  notes: LIGHT.notes.map(() => '#000000'),
  figures: figuresOf('000000 f2f2f2 666666 999999 333333 555555 444444'),
  monochrome: true,
};

/** A colour that a block asks for, as this palette shows it. Anything but `#rrggbb` is no colour. */
export function ownColour(colour: string | undefined, { monochrome }: Palette): string | undefined {
  if (!colour || !/^#[0-9a-f]{6}$/i.test(colour)) return undefined;
  if (!monochrome) return colour;
  const [red, green, blue] = [1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16));
  const grey = Math.round(0.3 * red + 0.59 * green + 0.11 * blue);
  return `#${grey.toString(16).padStart(2, '0').repeat(3)}`;
}
