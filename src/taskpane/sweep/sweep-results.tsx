import { Body1Strong, makeStyles, tokens, typographyStyles } from '@fluentui/react-components';
import type { ReactElement } from 'react';
import type { SweepView } from '../../report/sweep/sweep-view';
import { textRows } from '../../report/sweep/view-table';
import { Notice } from '../components/notice';
import { Remark } from '../components/remark';
import { SweepChart } from './sweep-chart';

const MOST_VARIABLES_LISTED = 12;

const useStyles = makeStyles({
  heading: { margin: 0 },
  scroller: { overflowX: 'auto', flexShrink: 0 },
  table: {
    ...typographyStyles.caption1,
    minWidth: '100%',
    borderSpacing: 0,
    fontVariantNumeric: 'tabular-nums',
    '& th, & td': {
      padding: '3px 4px',
      textAlign: 'right',
      borderBottom: `1px solid ${tokens.colorNeutralStroke3}`,
    },
    '& thead th': { minWidth: '88px', verticalAlign: 'bottom', fontWeight: tokens.fontWeightSemibold },
    '& tbody th, & td': { whiteSpace: 'nowrap', fontWeight: 'normal' },
    // The input stays in view while the rest scrolls sideways.
    '& th:first-child': { position: 'sticky', left: 0, backgroundColor: tokens.colorNeutralBackground1 },
  },
});

function ResultTable({ view }: { view: SweepView }): ReactElement {
  const table = view.crossTable ?? view.pointTable(MOST_VARIABLES_LISTED);
  const rows = textRows(table, view.sweep.plan.snapshot.date1904);
  const styles = useStyles();
  return (
    <div className={styles.scroller} role="region" aria-label="Results" tabIndex={0}>
      <table className={styles.table}>
        <thead>
          <tr>
            {table.header.map((title, column) => (
              <th key={column} scope="col">
                {title}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map(([first, ...entries], row) => (
            <tr key={row}>
              <th scope="row">{first}</th>
              {entries.map((entry, column) => (
                <td key={column}>{entry}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

interface SweepResultsProps {
  view: SweepView;
  hasExcel: boolean;
}

export function SweepResults({ view, hasExcel }: SweepResultsProps): ReactElement {
  const { plan, seed } = view.sweep;
  return (
    <>
      <Body1Strong as="h2" className={useStyles().heading}>
        {view.headline}
      </Body1Strong>
      <span role="status">{view.tally}</span>
      <SweepChart view={view} />
      <ResultTable view={view} />
      {view.warnings.map((warning) => (
        <Notice key={warning} intent="warning">
          {warning}
        </Notice>
      ))}
      <Remark>
        {plan.method.title} on compiled formulas, seed {seed}. Your cells were not changed.
        {hasExcel &&
          " The formulas agree with Excel at the sheet's present values. To have Excel confirm a point, type its value into the cell and solve."}
      </Remark>
    </>
  );
}
