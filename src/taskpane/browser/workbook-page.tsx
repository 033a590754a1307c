import { Button, Caption1, makeStyles, Subtitle2, Tab, TabList, tokens } from '@fluentui/react-components';
import { ArrowDownloadRegular } from '@fluentui/react-icons';
import { useEffect, useRef, type ReactElement } from 'react';
import { Pane } from '../pane';
import { useStore } from '../store';
import type { FileHost } from './file-host';
import { SheetEditor } from './sheet-editor';

const LINE = `1px solid ${tokens.colorNeutralStroke2}`;
const NARROW = '@media (max-width: 760px)';

const useStyles = makeStyles({
  page: {
    flex: 1,
    minHeight: 0,
    display: 'grid',
    gridTemplateColumns: 'minmax(0, 1fr) 380px',
    gridTemplateRows: 'minmax(0, 1fr)',
    [NARROW]: {
      gridTemplateColumns: 'minmax(0, 1fr)',
      gridTemplateRows: 'minmax(300px, 2fr) minmax(320px, 3fr)',
      overflowY: 'auto',
    },
  },
  workbook: {
    display: 'flex',
    flexDirection: 'column',
    borderRight: LINE,
    [NARROW]: { borderRightStyle: 'none', borderBottom: `3px solid ${tokens.colorNeutralStroke1}` },
  },
  fileBar: {
    display: 'flex',
    alignItems: 'center',
    gap: '8px',
    minHeight: '32px',
    padding: '6px 8px 6px 12px',
    borderBottom: LINE,
  },
  note: { padding: '4px 12px', borderBottom: LINE },
  name: { overflow: 'hidden', textOverflow: 'ellipsis', whiteSpace: 'nowrap' },
  hint: { flex: 'none', color: tokens.colorNeutralForeground3, [NARROW]: { display: 'none' } },
  buttons: { display: 'flex', gap: '6px', flex: 'none', marginLeft: 'auto' },
  tabBar: { display: 'flex', padding: '0 8px 2px 0', borderTop: LINE },
  tabs: { flex: 1, minWidth: 0, overflowX: 'auto', whiteSpace: 'nowrap' },
});

interface WorkbookPageProps {
  host: FileHost;
  onDownload: () => void;
  onClose: () => void;
}

function WorkbookView({ host, onDownload, onClose }: WorkbookPageProps): ReactElement {
  const styles = useStyles();
  const { outline, picked, unsaved } = useStore(host);
  const { sheet } = picked.active;
  const activeTab = useRef<HTMLButtonElement>(null);
  useEffect(() => void activeTab.current?.scrollIntoView({ block: 'nearest', inline: 'nearest' }), [sheet]);

  return (
    <section aria-label="Workbook" className={styles.workbook}>
      <div className={styles.fileBar}>
        <Subtitle2 className={styles.name} title={host.name}>
          {host.name}
        </Subtitle2>
        {unsaved && <Caption1 className={styles.hint}>Changes not downloaded yet</Caption1>}
        <div className={styles.buttons}>
          <Button
            size="small"
            appearance={unsaved ? 'primary' : 'secondary'}
            icon={<ArrowDownloadRegular />}
            onClick={onDownload}
          >
            Download
          </Button>
          <Button size="small" onClick={onClose}>
            Close file
          </Button>
        </div>
      </div>
      {host.conversionNote && <Caption1 className={styles.note}>{host.conversionNote}</Caption1>}
      <SheetEditor host={host} />
      <div className={styles.tabBar}>
        <TabList
          size="small"
          aria-label="Sheets"
          className={styles.tabs}
          selectedValue={sheet}
          onTabSelect={(_, { value }) => void host.activate(value as string)}
        >
          {outline.sheets.map(({ name }) => (
            <Tab key={name} value={name} ref={name === sheet ? activeTab : undefined}>
              {name}
            </Tab>
          ))}
        </TabList>
      </div>
    </section>
  );
}

/** The sheet beside the very pane that Excel shows. */
export function WorkbookPage(props: WorkbookPageProps): ReactElement {
  return (
    <div className={useStyles().page}>
      <WorkbookView {...props} />
      <Pane host={props.host} />
    </div>
  );
}
