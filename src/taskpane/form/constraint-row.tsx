import { Checkbox, makeStyles, mergeClasses, tokens, typographyStyles } from '@fluentui/react-components';
import { DeleteRegular, EditRegular } from '@fluentui/react-icons';
import type { ReactElement } from 'react';
import type { Constraint } from '../../model/model';
import type { ModelStore } from '../model-store';
import { CellsButton } from '../words/cells-button';
import { useCaption } from '../words/use-caption';
import { spellConstraint } from '../words/relation-words';
import { RowButton } from './row-button';

const useStyles = makeStyles({
  row: {
    display: 'flex',
    alignItems: 'start',
    paddingRight: '2px',
    borderRadius: tokens.borderRadiusMedium,
    backgroundColor: tokens.colorNeutralBackground3,
    '& > .fui-Button': { marginTop: '4px' },
  },
  words: { flex: 1, padding: '6px 0' },
  off: { color: tokens.colorNeutralForeground3 },
  details: {
    ...typographyStyles.caption1,
    display: 'flex',
    flexWrap: 'wrap',
    columnGap: '8px',
    minHeight: tokens.lineHeightBase200,
    color: tokens.colorNeutralForeground3,
  },
  met: { color: tokens.colorStatusSuccessForeground1 },
  broken: { color: tokens.colorStatusDangerForeground1 },
});

const STATES = { met: 'Met', broken: 'Broken' };

interface ConstraintRowProps {
  models: ModelStore;
  constraint: Constraint;
  onSwitch: (isOff: boolean) => void;
  onEdit: () => void;
  onRemove: () => void;
}

export function ConstraintRow({
  models,
  constraint,
  onSwitch,
  onEdit,
  onRemove,
}: ConstraintRowProps): ReactElement {
  const styles = useStyles();
  const { isOff = false, ...subject } = constraint;
  const { name, values, state, isOneDraw, areas = [] } = useCaption(models, subject) ?? {};
  const text = spellConstraint(constraint);
  return (
    <div className={styles.row}>
      <Checkbox
        aria-label={`Use ${text}`}
        checked={!isOff}
        onChange={(_, { checked }) => onSwitch(!checked)}
      />
      <CellsButton
        className={mergeClasses(styles.words, isOff && styles.off)}
        areas={areas}
        onSelect={(area) => models.select(area)}
      >
        {name || text}
        <span className={styles.details}>
          {name && <span>{text}</span>}
          {isOff && <b>Switched off</b>}
          {state && (
            <span>
              <b className={isOff || isOneDraw ? undefined : styles[state]}>
                {isOneDraw ? `For this draw only: ${state}` : STATES[state]}
              </b>{' '}
              {values}
            </span>
          )}
        </span>
      </CellsButton>
      <RowButton action="Edit" subject={text} icon={<EditRegular />} onClick={onEdit} />
      <RowButton action="Remove" subject={text} icon={<DeleteRegular />} onClick={onRemove} />
    </div>
  );
}
