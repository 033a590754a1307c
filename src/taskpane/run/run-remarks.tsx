import type { ReactElement } from 'react';
import type { ModelKind } from '../../optimize/run/model-kind';
import { EVALUATORS } from '../../report/describe-outcome';
import { describeModelKind } from '../../solve/describe-model-kind';
import type { EvaluatorChoice } from '../../solve/outcome';
import { Remark } from '../components/remark';

export function EvaluatorRemark({ kind, reason }: EvaluatorChoice): ReactElement {
  return (
    <Remark>
      <b>{EVALUATORS[kind]}</b> {reason}
    </Remark>
  );
}

export function ModelKindRemark({ kind, sheet }: { kind: ModelKind; sheet: string }): ReactElement {
  return (
    <Remark>
      <b>A {kind.name === 'linear' || kind.name === 'random' ? kind.name : 'nonlinear'} model.</b>{' '}
      {describeModelKind(kind, sheet)}
    </Remark>
  );
}
