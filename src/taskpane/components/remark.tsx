import { Caption1, makeStyles, tokens } from '@fluentui/react-components';
import type { ReactElement, ReactNode } from 'react';
import type { ModelKind } from '../../optimize/run/model-kind';
import { describeModelKind } from '../../solve/describe-model-kind';
import type { EvaluatorChoice } from '../../solve/outcome';

const useStyles = makeStyles({
  remark: { margin: 0, color: tokens.colorNeutralForeground3, overflowWrap: 'anywhere' },
});

export function Remark({ children }: { children: ReactNode }): ReactElement {
  return (
    <Caption1 as="p" block className={useStyles().remark}>
      {children}
    </Caption1>
  );
}

export function EvaluatorRemark({ kind, reason }: EvaluatorChoice): ReactElement {
  return (
    <Remark>
      <b>{kind === 'excel' ? "Excel's recalculation." : 'Compiled formulas.'}</b> {reason}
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
