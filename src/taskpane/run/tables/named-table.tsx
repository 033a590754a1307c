import { Body1Strong, Button, makeStyles, tokens, typographyStyles } from '@fluentui/react-components';
import { useState, type ReactElement, type ReactNode } from 'react';
import { formatCount } from '../../../model/wording';
import type { Area } from '../../../workbook/cells';
import { CellsButton } from '../../words/cells-button';
import type { Named } from '../../words/result-words';
import { Remark } from '../../components/remark';

const FIRST_ROWS = 8;
/** No button is worth hiding just these behind. */
const SPARE_ROWS = 2;
const MORE_ROWS = 100;

const useStyles = makeStyles({
  section: { display: 'grid', gridTemplateColumns: 'minmax(0, 1fr)', gap: '2px', justifyItems: 'start' },
  title: { margin: 0 },
  scroller: { width: '100%', overflowX: 'auto' },
  table: {
    ...typographyStyles.caption1,
    width: '100%',
    borderCollapse: 'collapse',
    fontVariantNumeric: 'tabular-nums',
    '& thead th': {
      padding: '4px 0 2px 6px',
      textAlign: 'right',
      verticalAlign: 'bottom',
      fontWeight: 'normal',
      color: tokens.colorNeutralForeground3,
    },
    '& thead td ~ th': { whiteSpace: 'nowrap' },
    '& tbody': { borderTop: `1px solid ${tokens.colorNeutralStroke2}` },
    '& tbody th': { padding: 0, textAlign: 'left', fontWeight: 'normal' },
    '& td': { padding: '4px 0 4px 8px', textAlign: 'right', verticalAlign: 'top', whiteSpace: 'nowrap' },
    '& th small': { display: 'inline-block' },
    '& tr + tr > td': { paddingTop: 0 },
    '& td small': { display: 'block' },
    '& small': { fontSize: 'inherit', color: tokens.colorNeutralForeground3 },
  },
  name: { width: '100%', minWidth: '96px', padding: '4px 0' },
  label: { marginRight: '4px' },
  more: { marginLeft: '-8px', color: tokens.colorBrandForegroundLink },
});

export interface NamedRow {
  named: Named;
  /** Words after the address. */
  remark?: string;
  entries: ReactNode[];
}

interface NamedTableProps<Item> {
  title: string;
  level?: 'h2' | 'h3';
  note?: string;
  /** Of the entries. With more than two, they stand under their name, since the pane has no room beside it. */
  header: string[];
  items: Item[];
  /** Asked only for the rows on show, as a model can have thousands. */
  rowOf: (item: Item) => NamedRow;
  onSelect: (area: Area) => void;
}

/** A row for each changing cell or condition. Its name selects its cells. */
export function NamedTable<Item>(props: NamedTableProps<Item>): ReactElement | null {
  const { title, level = 'h2', note, header, items, rowOf, onSelect } = props;
  const styles = useStyles();
  const [wanted, setWanted] = useState(FIRST_ROWS);
  if (items.length === 0) return null;
  const shown = items.length <= wanted + SPARE_ROWS ? items : items.slice(0, wanted);
  const hiddenCount = items.length - shown.length;
  const isStacked = header.length > 2;

  function rowsOf({ named: { name, address, areas }, remark, entries }: NamedRow): ReactElement {
    const details = [name && address, remark].filter(Boolean).join(' · ');
    const heading = (
      <th scope={isStacked ? 'rowgroup' : 'row'} colSpan={isStacked ? header.length : 1}>
        <CellsButton className={styles.name} areas={areas} onSelect={onSelect}>
          <span className={styles.label}>{name || address}</span> <small>{details}</small>
        </CellsButton>
      </th>
    );
    const cells = entries.map((entry, column) => <td key={column}>{entry}</td>);
    return (
      <>
        {isStacked && <tr>{heading}</tr>}
        <tr>
          {!isStacked && heading}
          {cells}
        </tr>
      </>
    );
  }

  return (
    <section className={styles.section}>
      <Body1Strong as={level} className={styles.title}>
        {title}
      </Body1Strong>
      {note && <Remark>{note}</Remark>}
      <div className={styles.scroller}>
        <table className={styles.table} aria-label={title}>
          <thead>
            <tr>
              {!isStacked && <td />}
              {header.map((heading) => (
                <th key={heading} scope="col">
                  {heading}
                </th>
              ))}
            </tr>
          </thead>
          {shown.map((item, index) => (
            <tbody key={index}>{rowsOf(rowOf(item))}</tbody>
          ))}
        </table>
      </div>
      {shown.length < items.length && (
        <Button
          size="small"
          appearance="transparent"
          className={styles.more}
          onClick={() => setWanted(wanted + MORE_ROWS)}
        >
          Show {hiddenCount > MORE_ROWS + SPARE_ROWS ? `${MORE_ROWS} of ` : ''}
          {formatCount(hiddenCount)} more
        </Button>
      )}
    </section>
  );
}
