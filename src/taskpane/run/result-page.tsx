import { Body1, Button, makeStyles, type ButtonProps } from '@fluentui/react-components';
import { useCallback, type ReactElement } from 'react';
import type { Area } from '../../workbook/cells';
import type { Candidate } from '../../optimize/candidate';
import { hasConvergence } from '../../report/bound-curve';
import { detailsOf, effortOf } from '../../report/describe-outcome';
import { isAnswer } from '../../solve/outcome';
import { canKeepProving, isRepeated, measurementAt, type Study } from '../../solve/study/study';
import { ButtonRow } from '../components/button-row';
import { Notice, SheetAdded, Warnings } from '../components/notice';
import { Page } from '../components/page';
import type { RunStore } from '../run-store';
import { useStore } from '../store';
import { FrontChart, RunChart } from './lazy-charts';
import { KeepProving } from './keep-proving';
import { ResultTables, StudyResults } from './lazy-results';
import type { Mend } from './likely-mend';
import { OutOfDate } from '../components/out-of-date';
import { Remark } from '../components/remark';
import { ResultSummary } from './result-summary';
import { EvaluatorRemark, ModelKindRemark } from './run-remarks';
import { targetNames } from './target-names';

const useStyles = makeStyles({
  details: { display: 'grid', gap: '6px', overflowWrap: 'anywhere' },
});

interface ResultPageProps {
  runs: RunStore;
  study: Study;
  warnings: string[];
  onSelect: (area: Area) => void;
  onMend: (mend: Mend) => void;
}

export function ResultPage({ runs, study, warnings, onSelect, onMend }: ResultPageProps): ReactElement {
  const run = useStore(runs);
  const words = ResultTables.useLoaded() ? run.words : undefined;
  const { targetLabels, modelKind, timeline, chosen, change, busy, addedSheet, failure } = run;
  const styles = useStyles();
  const choose = useCallback((candidate: Candidate) => void runs.choose(candidate), [runs]);
  const { plan, outcome } = study.best;
  const { best, front = [] } = outcome;
  const inSheet = chosen?.candidate ?? best;
  const showsAnother = inSheet !== best && front.length === 0;
  const measurement = measurementAt(study, inSheet);
  const names = targetNames(plan, targetLabels);
  const details = showsAnother ? [] : detailsOf(plan, outcome, { besideTables: words !== undefined });

  // Values that are no answer are seldom worth keeping.
  const favoursRestore = best !== undefined && !isAnswer(outcome);
  const roleOf = (isMain: boolean): Pick<ButtonProps, 'autoFocus' | 'appearance' | 'disabledFocusable'> => ({
    autoFocus: isMain,
    appearance: isMain ? 'primary' : 'secondary',
    disabledFocusable: busy,
  });
  const keep = (
    <Button key="keep" {...roleOf(!favoursRestore)} onClick={() => runs.close()}>
      {best ? 'Keep' : 'Back to the model'}
    </Button>
  );
  const restore = best && (
    <Button key="restore" {...roleOf(favoursRestore)} onClick={() => void runs.restore()}>
      Restore original values
    </Button>
  );
  const actions = favoursRestore ? [restore, keep] : [keep, restore];
  const failureNotice = failure && (
    <Notice intent="error" reveal>
      {failure}
    </Notice>
  );
  if (change !== undefined) {
    return (
      <Page title={plan.model.sheet} actions={actions}>
        <OutOfDate change={change} />
        {failureNotice}
      </Page>
    );
  }
  return (
    <Page title={plan.model.sheet} actions={actions}>
      <ResultSummary
        {...{ plan, outcome, words, names, showsAnother, measurement }}
        targets={chosen?.targets ?? best?.outputs}
      />
      {front.length > 0 && <FrontChart front={front} names={names} inSheet={inSheet} onChoose={choose} />}
      {details.length > 0 && (
        <div className={styles.details}>
          {details.map((detail) =>
            words ? <Remark key={detail}>{detail}</Remark> : <Body1 key={detail}>{detail}</Body1>,
          )}
        </div>
      )}
      {canKeepProving(study) && <KeepProving runs={runs} />}
      <Warnings warnings={[...warnings, ...outcome.warnings]} />
      {words && <ResultTables {...{ plan, outcome, words, inSheet, measurement, onSelect, onMend }} />}
      {isRepeated(study) ? (
        <StudyResults study={study} inSheet={inSheet} onChoose={choose} />
      ) : (
        front.length === 0 &&
        hasConvergence(outcome) &&
        (outcome.history.length > 1 || timeline) && <RunChart progress={outcome} timeline={timeline} />
      )}
      <Remark>
        {isRepeated(study) && `The best run was in ${plan.scenario}. `}
        {effortOf(plan, outcome)}
      </Remark>
      {modelKind && <ModelKindRemark kind={modelKind} sheet={plan.model.sheet} />}
      <EvaluatorRemark {...outcome.evaluator} />
      <ButtonRow>
        <Button disabledFocusable={busy} onClick={() => void runs.addSheet('report')}>
          Add report sheet
        </Button>
        <Button disabledFocusable={busy} onClick={() => void runs.addSheet('log')}>
          Add log sheet
        </Button>
      </ButtonRow>
      {addedSheet !== undefined && <SheetAdded name={addedSheet} />}
      {failureNotice}
    </Page>
  );
}
