import { Body1Strong, makeStyles, tokens } from '@fluentui/react-components';
import type { ReactElement } from 'react';
import type { SweepView } from '../../report/sweep/sweep-view';
import { textRows } from '../../report/sweep/view-table';
import { Warnings } from '../components/notice';
import { NumberTable } from '../components/number-table';
import { Remark } from '../components/remark';
import { SweepChart } from './sweep-chart';

const MOST_VARIABLES_LISTED = 12;

const useStyles = makeStyles({
  heading: { margin: 0 },
  table: {
    '& th, & td': { padding: '3px 4px' },
    '& thead th': { minWidth: '88px', verticalAlign: 'bottom', fontWeight: tokens.fontWeightSemibold },
    '& tbody th': { whiteSpace: 'nowrap' },
    // The input stays in view while the rest scrolls sideways.
    '& th:first-child': { position: 'sticky', left: 0, backgroundColor: tokens.colorNeutralBackground1 },
  },
});

interface SweepResultsProps {
  view: SweepView;
  hasExcel: boolean;
}

export function SweepResults({ view, hasExcel }: SweepResultsProps): ReactElement {
  const styles = useStyles();
  const { plan, seed } = view.sweep;
  const table = view.crossTable ?? view.pointTable(MOST_VARIABLES_LISTED);
  return (
    <>
      <Body1Strong as="h2" className={styles.heading}>
        {view.headline}
      </Body1Strong>
      <span role="status">{view.tally}</span>
      <SweepChart view={view} />
      <NumberTable
        label="Results"
        className={styles.table}
        header={table.header}
        rows={textRows(table, plan.snapshot.date1904)}
      />
      <Warnings warnings={view.warnings} />
      <Remark>
        {plan.method.title} on compiled formulas, seed {seed}. Your cells were not changed.
        {hasExcel &&
          " The formulas agree with Excel at the sheet's present values. To have Excel confirm a point, type its value into the cell and solve."}
      </Remark>
    </>
  );
}
