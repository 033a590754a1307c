import type { ReactElement } from 'react';
import { GAP } from '../../model/resolve/run-settings';
import { DEFAULT_GAP } from '../../optimize/run/gap';
import { TextField } from '../components/text-field';
import { isAbout, validationOf } from './field-finding';
import type { SectionProps } from './section';

const HINT =
  "An answer this near to the best possible counts as optimal, as with Solver's integer optimality. Type it like 1%. " +
  `Left empty, it is ${100 * DEFAULT_GAP.linear}% for a linear model and ${100 * DEFAULT_GAP.nonlinear}% for any other.`;

/** Solver's field takes 1 for 1%, so a large share with no percent sign is likely to be a slip. */
function warningOf(typed: string): string | undefined {
  const share = Number(typed.replace(',', '.'));
  if (!(share >= 0.1 && share <= GAP.max)) return undefined;
  return `This means ${Number((100 * share).toPrecision(12))}%. For ${share}%, add the percent sign.`;
}

export function GapField({ models, model, findings }: SectionProps): ReactElement {
  const warning = warningOf(model.gap);
  return (
    <TextField
      label={GAP.label}
      hint={HINT}
      {...(warning
        ? { validationState: 'warning', validationMessage: warning }
        : validationOf(findings, 'gap'))}
      value={model.gap}
      onChange={(gap) => models.edit({ gap }, isAbout('gap'))}
    />
  );
}
