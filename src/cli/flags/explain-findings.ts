import type { Finding } from '../../model/findings';
import { InputError } from '../../workbook/input-error';
import type { Model } from '../../model/model';
import { formatConstraint } from '../../model/parse/parse-constraint';

const FLAG_NAMES: Record<string, string> = { maxEvaluations: 'max-evals', maxSeconds: 'max-time' };

/** The name of the flag that sets a field of the model, without its dashes. */
export const flagNameOf = (field: string): string => FLAG_NAMES[field] ?? field;

function flagOf({ field, scenario }: Finding, model: Model): string {
  const [kind, detail] = field.split(':');
  if (scenario !== undefined)
    return `method set-up "${model.scenarios[scenario].name}", ${detail ?? flagNameOf(kind)}`;
  if (kind === 'constraint') return `--constraint "${formatConstraint(model.constraints[Number(detail)])}"`;
  return kind === 'setting' ? `--set ${detail}` : `--${flagNameOf(kind)}`;
}

/** One line for each error, under the flag that sets its field. */
export function errorFrom(findings: Finding[], model: Model): InputError {
  const errors = findings.filter(({ severity }) => severity === 'error');
  return new InputError(errors.map((finding) => `${flagOf(finding, model)}: ${finding.message}`).join('\n'));
}
