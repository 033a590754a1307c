import { Body1Strong, Button, makeStyles, ProgressBar } from '@fluentui/react-components';
import { PauseRegular, PlayRegular, StopRegular } from '@fluentui/react-icons';
import type { ReactElement } from 'react';
import type { Plan } from '../../model/plan';
import { formatCount, formatNumber } from '../../model/wording';
import type { Progress } from '../../optimize/run/search-request';
import type { StudyProgress } from '../../solve/options';
import { describeGap } from '../../report/describe-gap';
import { formatDuration, secondsLeft } from '../../report/timing';
import { Notice, Warnings } from '../components/notice';
import { Page } from '../components/page';
import type { RunState } from '../run-state';
import type { RunStore } from '../run-store';
import { useStore } from '../store';
import { Announcer } from './announcer';
import { FrontChart, RunChart } from './lazy-charts';
import { ResultTables, StudyResults } from './lazy-results';
import { Figures, type Figure } from './figures';
import { Remark } from '../components/remark';
import { EvaluatorRemark, ModelKindRemark } from './run-remarks';
import { targetNames } from './target-names';
import { usePauseKeys } from './use-pause-keys';

const useStyles = makeStyles({
  stage: {
    display: 'grid',
    gridTemplateColumns: '1fr auto',
    gap: '6px',
    '& > :last-child': { gridColumn: '1 / -1' },
  },
});

function stageOf({ wish, paused, evaluator, keepsProving }: RunState): string {
  if (wish === 'stopped') return 'Stopping…';
  if (wish === 'paused') return paused ? 'Paused' : 'Pausing…';
  if (keepsProving) return 'Proving…';
  return evaluator ? 'Searching…' : 'Checking the model…';
}

function bestOf({ best }: Progress): string {
  if (!best) return 'No number yet';
  return best.violation > 0 ? 'Not feasible yet' : formatNumber(best.outputs[0]);
}

function figuresOf(progress: Progress, keepsProving: boolean): Figure[] {
  const { generation, generations, evaluations, seconds, bound } = progress;
  const left = secondsLeft(progress);
  const openEnd = keepsProving ? 'Until it is proved' : 'Stops by itself';
  return [
    generation !== undefined && generations !== undefined
      ? { name: 'Generation', value: `${formatCount(generation)} of ${formatCount(generations)}` }
      : { name: 'Evaluations', value: formatCount(evaluations) },
    bound !== undefined
      ? { name: 'Bound', value: formatNumber(bound) }
      : {
          name: 'Evaluations a second',
          value: formatCount(Number((evaluations / Math.max(seconds, 0.001)).toPrecision(3))),
        },
    { name: 'Elapsed', value: formatDuration(seconds) },
    { name: 'Remaining', value: left === undefined ? openEnd : formatDuration(left) },
  ];
}

function studyFiguresOf(
  { finished, total, scenario, secondsLeft: left }: StudyProgress,
  { evaluations }: Progress,
): Figure[] {
  return [
    { name: 'Runs finished', value: `${formatCount(finished)} of ${formatCount(total)}` },
    { name: 'Method set-up', value: scenario },
    { name: 'Evaluations in this run', value: formatCount(evaluations) },
    { name: 'Remaining', value: left === undefined ? 'Not yet known' : `About ${formatDuration(left)}` },
  ];
}

function adviceOf(paused: boolean, isChecking: boolean): string {
  if (isChecking) return 'Stop cancels the run and leaves the sheet as it was.';
  return paused
    ? 'The sheet shows the best point so far. Resume goes on where the search left off; Stop keeps this point.'
    : 'Esc or Ctrl-Break pauses, but keys reach this pane only while it has the focus. After a click in the sheet, click here first.';
}

function isSlow({ evaluator, progress }: RunState): boolean {
  if (evaluator?.kind !== 'excel' || !progress || progress.seconds < 3) return false;
  return progress.seconds + (secondsLeft(progress) ?? 0) > 60;
}

export function ProgressPage({
  runs,
  plan,
  warnings,
}: {
  runs: RunStore;
  plan: Plan;
  warnings: string[];
}): ReactElement {
  const run = useStore(runs);
  const { wish, paused, progress, evaluator, modelKind, targetLabels, studyProgress } = run;
  const check = evaluator || progress ? undefined : run.check;
  const { control } = runs;
  const styles = useStyles();
  usePauseKeys(control);
  // Meanwhile, so that the result shows whole.
  ResultTables.useLoaded();
  StudyResults.useLoaded();

  const resumes = wish === 'paused';
  const actions = (
    <>
      <Button
        autoFocus
        appearance="primary"
        icon={resumes ? <PlayRegular /> : <PauseRegular />}
        disabledFocusable={wish === 'stopped'}
        onClick={() => (resumes ? control.resume() : control.pause())}
      >
        {resumes ? 'Resume' : 'Pause'}
      </Button>
      <Button icon={<StopRegular />} disabledFocusable={wish === 'stopped'} onClick={() => control.stop()}>
        Stop
      </Button>
    </>
  );
  const study = studyProgress && studyProgress.total > 1 ? studyProgress : undefined;
  const fraction = study ? study.finished / study.total : (progress ?? check)?.fraction;
  const hasTarget = plan.targets.length === 1;
  const names = targetNames(plan, targetLabels);
  return (
    <Page title={plan.model.sheet} actions={actions}>
      <div className={styles.stage}>
        <Body1Strong role="status">{stageOf(run)}</Body1Strong>
        <span>{fraction !== undefined && `${Math.floor(fraction * 100)}%`}</span>
        <ProgressBar aria-label="Progress" thickness="large" value={fraction ?? (paused ? 0 : undefined)} />
      </div>
      {progress && (
        <Figures
          lead={
            hasTarget
              ? { name: `Best so far for ${names[0]}`, value: bestOf(progress), note: describeGap(progress) }
              : undefined
          }
          figures={study ? studyFiguresOf(study, progress) : figuresOf(progress, run.keepsProving)}
        />
      )}
      {progress && hasTarget && <RunChart progress={progress} timeline={run.timeline} />}
      {progress?.front && <FrontChart front={progress.front} names={names} />}
      {modelKind && <ModelKindRemark kind={modelKind} sheet={plan.model.sheet} />}
      {check && <span>{check.step}.</span>}
      {evaluator && <EvaluatorRemark {...evaluator} />}
      <Remark>{adviceOf(paused, check !== undefined)}</Remark>
      {isSlow(run) && (
        <Notice intent="info">
          Excel recalculates every open workbook for each trial. Closing the others may speed this up.
        </Notice>
      )}
      <Warnings warnings={warnings} />
      <Announcer fraction={fraction} progress={progress} />
    </Page>
  );
}
