import seedrandom from 'seedrandom';
import type { Example, KnownOptimum, SheetWithModel } from './example';
import { modelFor } from './layout/model-for';
import { decimals } from './layout/palette';
import { fixed, SheetLayout, span, type Line } from './layout/sheet-layout';

const PARAMETERS = ['Amplitude', 'Damping', 'Frequency', 'Phase', 'Level'];
const START = [5, 0.2, 0.5, 0, 10];
const LOW = [0, 0, 0.1, -3.1416, 0];
// Readings a tenth of a second apart cannot tell frequencies above 5 from lower ones.
const HIGH = [20, 3, 4, 3.1416, 20];

const OPTIMUM: KnownOptimum = {
  value: 6.288367173,
  point: [8.42098, 0.46629, 1.701007, 0.884502, 12.034669],
};

function drawReadings(): { time: number; height: number }[] {
  const random = seedrandom.xor4096('curve-fit');
  return Array.from({ length: 40 }, (_, index) => {
    const time = index / 10;
    const swing = 8 * Math.exp(-0.45 * time) * Math.cos(2 * Math.PI * 1.7 * time + 0.9);
    return { time, height: Math.round(100 * (12 + swing + random() - random())) / 100 };
  });
}

/** A damped swing with noise, in seconds and centimetres. */
export const READINGS = drawReadings();

function build(): SheetWithModel {
  const sheet: SheetLayout = new SheetLayout({
    name: 'Curve fit',
    title: 'Curve fit',
    notes: [
      'Fit level + amplitude × EXP(−damping × t) × COS(2π × frequency × t + phase) to a bouncing spring.',
      'Many wrong frequencies fit better than their neighbours, so a local solver stops at one of them.',
      'The readings are simulated, with noise.',
    ],
    target: {
      label: 'Squared errors (minimize)',
      formula: () => `SUMSQ(${span(errors)})`,
      numberFormat: decimals(4),
      optimum: OPTIMUM.value,
    },
    columns: { labelWidth: 28, count: 5, width: 13 },
  });

  sheet.table('Decisions', PARAMETERS);
  const changing = sheet.line('Parameter', START, decimals(4), { style: 'changing' });

  sheet.table('Bounds and known optimum', PARAMETERS);
  const low = sheet.line('Low', LOW, decimals(4));
  const high = sheet.line('High', HIGH, decimals(4));
  sheet.line('At the optimum', OPTIMUM.point, decimals(4), { style: 'known' });

  sheet.table('Readings', ['Time t (s)', 'Height (cm)', 'Curve', 'Error']);
  const [amplitude, damping, frequency, phase, level] = changing.map(fixed);
  const errors = READINGS.map(({ time, height }, index) => {
    const curve = (): string =>
      `${level}+${amplitude}*EXP(-${damping}*${line[0]})*COS(2*PI()*${frequency}*${line[0]}+${phase})`;
    const error = (): string => `${line[1]}-${line[2]}`;
    const line: Line = sheet.line(`Reading ${index + 1}`, [time, height, curve, error], decimals(2));
    return line[3];
  });

  const model = modelFor(sheet, 'min', { changing: span(changing), low: span(low), high: span(high) });
  return { design: sheet.design(), model };
}

export const curveFit: Example = {
  id: 'curve-fit',
  title: 'Curve fit',
  summary: 'Fit a damped wave, where a local solver gets stuck.',
  ...build(),
  optimum: OPTIMUM,
};
