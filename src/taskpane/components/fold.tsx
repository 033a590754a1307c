import {
  Accordion,
  AccordionHeader,
  AccordionItem,
  AccordionPanel,
  makeStyles,
} from '@fluentui/react-components';
import { useState, type ReactElement, type ReactNode } from 'react';

const useStyles = makeStyles({
  header: { paddingLeft: 0, minHeight: '28px' },
  panel: { display: 'grid', gridTemplateColumns: 'minmax(0, 1fr)', gap: '12px', margin: '6px 0 8px' },
});

interface FoldProps {
  title: string;
  /** A mistake is never folded away. */
  hasMistake?: boolean;
  /** Of its heading: `h3` within another fold. */
  level?: 'h2' | 'h3';
  children: ReactNode;
}

export function Fold({ title, hasMistake, level = 'h2', children }: FoldProps): ReactElement {
  const styles = useStyles();
  const [open, setOpen] = useState(false);
  if (hasMistake && !open) setOpen(true);
  return (
    <Accordion collapsible openItems={open ? [title] : []} onToggle={() => setOpen(!open)}>
      <AccordionItem value={title}>
        <AccordionHeader as={level} button={{ className: styles.header }}>
          {title}
        </AccordionHeader>
        <AccordionPanel className={styles.panel}>{children}</AccordionPanel>
      </AccordionItem>
    </Accordion>
  );
}
