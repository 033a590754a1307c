import { Input, makeStyles, tokens } from '@fluentui/react-components';
import { useState, type ReactElement } from 'react';
import { parseAreas } from '../../model/parse/parse-areas';
import { formatAreas } from '../../model/wording';
import { Notice } from '../components/notice';
import { messageOf } from '../../solve/message-of';
import { useStore } from '../store';
import { ContentField, type ContentFieldProps } from './content-field';
import { areasOf, pickAreas, type Picked } from './selection';

const useStyles = makeStyles({
  bar: {
    display: 'flex',
    gap: '6px',
    padding: '6px 8px',
    borderBottom: `1px solid ${tokens.colorNeutralStroke2}`,
  },
  address: { flex: '0 0 130px', minWidth: 0 },
  content: { flex: 1, minWidth: 0 },
});

/** The selection's address, which can also be typed, and what the active cell holds. */
export function FormulaBar(props: ContentFieldProps): ReactElement {
  const { host } = props;
  const styles = useStyles();
  const { outline, picked } = useStore(host);
  const { sheet } = picked.active;
  // What was typed gives way to the next selection.
  const [draft, setDraft] = useState<{ over: Picked; text: string; mistake?: string }>();
  const typed = draft?.over === picked ? draft : undefined;

  function goToTyped(): void {
    if (!typed) return;
    try {
      const areas = parseAreas(typed.text, { outline, sheet });
      if (areas.some((area) => area.sheet !== areas[0].sheet))
        throw new Error('Select cells on one sheet at a time.');
      void host.pick(pickAreas(areas)).then(props.onDone);
    } catch (error) {
      setDraft({ ...typed, mistake: messageOf(error) });
    }
  }

  return (
    <>
      <div className={styles.bar}>
        <Input
          size="small"
          className={styles.address}
          aria-label="Selection"
          title="Type cells such as B5:B9,D5:D9 and press Enter"
          autoComplete="off"
          spellCheck={false}
          value={typed?.text ?? formatAreas(areasOf(picked), sheet)}
          onChange={(_, { value }) => setDraft({ over: picked, text: value })}
          onFocus={({ target }) => target.select()}
          onKeyDown={({ key }) => key === 'Enter' && goToTyped()}
        />
        <ContentField {...props} className={styles.content} />
      </div>
      {typed?.mistake && <Notice intent="error">{typed.mistake}</Notice>}
    </>
  );
}
