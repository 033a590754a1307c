import { Body1Strong, Button, makeStyles } from '@fluentui/react-components';
import { useMemo, type ReactElement } from 'react';
import { counted, formatNumber } from '../../model/wording';
import type { Candidate } from '../../optimize/candidate';
import { statisticsTable } from '../../report/describe-statistics';
import { distinctOptima } from '../../solve/study/optima';
import { medianCurve } from '../../solve/study/statistics';
import type { Study } from '../../solve/study/study';
import { NumberTable } from '../components/number-table';
import { ConvergenceChart } from './lazy-charts';
import { Remark } from '../components/remark';

const MOST_OPTIMA_LISTED = 10;

const useStyles = makeStyles({
  heading: { margin: '4px 0 -6px' },
  table: {
    '& th, & td': { padding: '3px 0 3px 8px' },
    '& tbody th': { paddingLeft: 0, textAlign: 'left' },
  },
  optima: { listStyle: 'none', margin: 0, padding: 0, display: 'grid', gap: '4px' },
  optimum: { display: 'flex', alignItems: 'center', justifyContent: 'space-between', gap: '8px' },
});

interface StudyResultsProps {
  study: Study;
  inSheet?: Candidate;
  onChoose: (candidate: Candidate) => void;
}

export function StudyResults({ study, inSheet, onChoose }: StudyResultsProps): ReactElement {
  const styles = useStyles();
  const { table, series, optima } = useMemo(
    () => ({
      table: statisticsTable(study),
      series: study.scenarios
        .map((runs) => ({ name: runs.plan.scenario, history: medianCurve(runs), evaluations: 0 }))
        .filter(({ history }) => history.length > 0),
      optima: distinctOptima(study),
    }),
    [study],
  );
  const heading = (text: string): ReactElement => (
    <Body1Strong as="h2" className={styles.heading}>
      {text}
    </Body1Strong>
  );
  const unfinished = study.scenarios.reduce(
    (sum, { plan, finished }) => sum + plan.runs - finished.length,
    0,
  );
  const valueOf = ({ outputs }: Candidate, index: number): string =>
    study.best.plan.targets.length > 0 ? formatNumber(outputs[0]) : `Point ${index + 1}`;
  return (
    <>
      {heading('Method set-ups')}
      <NumberTable label="Statistics" className={styles.table} {...table} />
      {unfinished > 0 && (
        <Remark>
          The study was stopped. The table leaves out the {counted(unfinished, 'run')} that did not finish.
        </Remark>
      )}
      {series.length > 0 && heading('The middle run of each')}
      {series.length > 0 && <ConvergenceChart series={series} />}
      {optima.length > 0 && heading(`The runs ended in ${counted(optima.length, 'distinct place')}`)}
      <ul className={styles.optima}>
        {optima.slice(0, MOST_OPTIMA_LISTED).map(({ candidate, runs }, index) => (
          <li key={index} className={styles.optimum}>
            <span>
              {valueOf(candidate, index)} ({counted(runs, 'run')})
            </span>
            <Button
              size="small"
              disabledFocusable={candidate === inSheet}
              onClick={() => onChoose(candidate)}
            >
              {candidate === inSheet ? 'In the sheet' : 'Put in sheet'}
            </Button>
          </li>
        ))}
      </ul>
      {optima.length > MOST_OPTIMA_LISTED && (
        <Remark>These are the best {MOST_OPTIMA_LISTED}. The log sheet has every run&apos;s answer.</Remark>
      )}
    </>
  );
}
