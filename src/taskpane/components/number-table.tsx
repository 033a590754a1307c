import { makeStyles, mergeClasses, tokens, typographyStyles } from '@fluentui/react-components';
import type { ReactElement } from 'react';

const useStyles = makeStyles({
  scroller: { overflowX: 'auto', flexShrink: 0 },
  table: {
    ...typographyStyles.caption1,
    minWidth: '100%',
    borderSpacing: 0,
    fontVariantNumeric: 'tabular-nums',
    '& th, & td': { textAlign: 'right', borderBottom: `1px solid ${tokens.colorNeutralStroke3}` },
    '& tbody th': { fontWeight: 'normal' },
    '& td': { whiteSpace: 'nowrap' },
  },
});

interface NumberTableProps {
  label: string;
  className: string;
  header: string[];
  /** The first text of each is its heading. */
  rows: string[][];
}

/** It scrolls sideways where the pane is too narrow for it. */
export function NumberTable({ label, className, header, rows }: NumberTableProps): ReactElement {
  const styles = useStyles();
  return (
    <div className={styles.scroller} role="region" aria-label={label} tabIndex={0}>
      <table className={mergeClasses(styles.table, className)}>
        <thead>
          <tr>
            {header.map((title, column) =>
              title === '' ? (
                <td key={column} />
              ) : (
                <th key={column} scope="col">
                  {title}
                </th>
              ),
            )}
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
