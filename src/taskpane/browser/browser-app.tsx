import { Button, makeStyles, mergeClasses, Spinner, tokens } from '@fluentui/react-components';
import { useEffect, useState, type ReactElement } from 'react';
import { Notice } from '../components/notice';
import { useStore } from '../store';
import { OpenFileStore } from './open-file-store';
import { StartPage } from './start-page';
import { UnsavedDialog } from './unsaved-dialog';
import { WorkbookPage } from './workbook-page';

const useStyles = makeStyles({
  app: { height: '100%', display: 'flex', flexDirection: 'column' },
  cover: {
    position: 'fixed',
    inset: 0,
    display: 'grid',
    placeItems: 'center',
    padding: '16px',
    overflowWrap: 'anywhere',
    opacity: 0.94,
    backgroundColor: tokens.colorNeutralBackground1,
  },
  target: {
    pointerEvents: 'none',
    fontSize: tokens.fontSizeBase600,
    outline: `3px dashed ${tokens.colorCompoundBrandStroke}`,
    outlineOffset: '-16px',
  },
});

/** Takes files dropped anywhere, which the browser would leave the page for. Returns whether one hovers. */
function useWindowEvents(openFiles: OpenFileStore): boolean {
  const [isHovering, setHovering] = useState(false);
  useEffect(() => {
    const listening = new AbortController();
    const { signal } = listening;
    const onDrag = (event: DragEvent): void => {
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      setHovering(event.type === 'dragover' || event.relatedTarget !== null);
      if (event.type === 'drop') openFiles.openFiles([...event.dataTransfer.files]);
    };
    for (const type of ['dragover', 'dragleave', 'drop'] as const)
      window.addEventListener(type, onDrag, { signal });
    const askFirst = (event: Event): void => {
      if (openFiles.state.host?.state.unsaved) event.preventDefault();
    };
    window.addEventListener('beforeunload', askFirst, { signal });
    return () => listening.abort();
  }, [openFiles]);
  return isHovering;
}

/** The pane outside Excel, on a file. */
export function BrowserApp(): ReactElement {
  const styles = useStyles();
  const [openFiles] = useState(() => new OpenFileStore());
  const { host, fileCount, opening, waiting, failure } = useStore(openFiles);
  const isHovering = useWindowEvents(openFiles);
  const dismiss = (
    <Button size="small" onClick={openFiles.dismissFailure}>
      Dismiss
    </Button>
  );
  return (
    <div className={styles.app}>
      {failure && (
        <Notice intent="error" actions={dismiss}>
          {failure}
        </Notice>
      )}
      {host ? (
        <WorkbookPage key={fileCount} host={host} onDownload={openFiles.download} onClose={openFiles.close} />
      ) : (
        <StartPage onFiles={openFiles.openFiles} onExample={openFiles.openExample} />
      )}
      {host && waiting && <UnsavedDialog name={host.name} onDecide={openFiles.decide} />}
      {isHovering && (
        <div className={mergeClasses(styles.cover, styles.target)}>Drop the workbook to open it</div>
      )}
      {opening !== undefined && (
        <div role="status" className={styles.cover}>
          <Spinner label={`Opening ${opening}`} />
        </div>
      )}
    </div>
  );
}
