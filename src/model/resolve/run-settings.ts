import { DEFAULT_TOLERANCE } from '../../optimize/problem';
import { GENERATORS } from '../../optimize/random';
import { DEFAULT_GAP } from '../../optimize/run/gap';
import type { ChoiceSetting, NumberSetting } from '../../optimize/settings';

type RunSetting<Name> = Omit<NumberSetting, 'default'> & { name: Name };

/** What every method takes, described as the methods describe their own settings. */
export const RUN_SETTINGS: RunSetting<'seed' | 'maxEvaluations' | 'maxSeconds'>[] = [
  {
    name: 'seed',
    label: 'Seed',
    help: 'The same seed repeats a run. Leave it empty to draw a new one each time.',
    kind: 'integer',
    min: -1e15,
    max: 1e15,
  },
  {
    name: 'maxEvaluations',
    label: 'Evaluation limit',
    help: 'Stop after trying this many points.',
    kind: 'integer',
    min: 1,
    max: 1e15,
  },
  {
    name: 'maxSeconds',
    label: 'Time limit (seconds)',
    help: 'Stop after searching for this long. Pauses do not count.',
    kind: 'number',
    min: 0.001,
    max: 1e9,
  },
];

export const RUNS: NumberSetting = {
  name: 'runs',
  label: 'Runs',
  help: 'Each run takes the next seed. About 30 make a fair sample.',
  kind: 'integer',
  min: 1,
  max: 10_000,
  default: 1,
};

export const GENERATOR: ChoiceSetting = {
  name: 'generator',
  label: 'Random numbers',
  help: "seedrandom's xor4096, or the Mersenne Twister.",
  kind: 'choice',
  options: GENERATORS,
  default: GENERATORS[0],
};

export const TOLERANCE: NumberSetting = {
  name: 'tolerance',
  label: 'Constraint tolerance',
  help: 'A constraint that is missed by no more than this counts as met.',
  kind: 'number',
  min: 1e-12,
  max: 1000,
  default: DEFAULT_TOLERANCE,
};

/** The default shown is that of a linear model: see `DEFAULT_GAP`. */
export const GAP: NumberSetting = {
  name: 'gap',
  label: 'Optimality gap',
  help: `An answer within this share of the best possible counts as optimal: 0.01 is 1%. Left empty, it is ${DEFAULT_GAP.linear} for a linear model and ${DEFAULT_GAP.nonlinear} for any other.`,
  kind: 'number',
  min: 0,
  max: 1,
  default: DEFAULT_GAP.linear,
};

export const DRAWS = {
  name: 'draws',
  label: 'Draws',
  help: 'Every trial is judged on this many draws of the random cells. More give a surer answer, and take longer.',
  kind: 'integer',
  min: 10,
  max: 100_000,
  default: 1000,
} satisfies NumberSetting;
