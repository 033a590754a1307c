import { Button, Field, makeStyles, Select, tokens } from '@fluentui/react-components';
import { useEffect, useRef, useState, type KeyboardEvent, type ReactElement } from 'react';
import { mapSides } from '../../model/map-addresses';
import { RELATIONS, type Constraint, type Relation } from '../../model/model';
import type { ModelStore } from '../model-store';
import { Fold } from '../components/fold';
import { ShareField } from './lazy-fields';
import { RangeField } from './range-field';
import { RELATION_WORDS } from '../words/relation-words';

const useStyles = makeStyles({
  editor: {
    display: 'grid',
    gridTemplateColumns: 'minmax(0, 1fr)',
    gap: '8px',
    padding: '10px',
    borderRadius: tokens.borderRadiusMedium,
    border: `1px solid ${tokens.colorNeutralStroke2}`,
    backgroundColor: tokens.colorNeutralBackground2,
  },
  buttons: { display: 'flex', gap: '8px', justifyContent: 'end' },
});

const hasRightSide = (relation: Relation): boolean => !['int', 'bin', 'alldifferent'].includes(relation);

interface ConstraintEditorProps {
  models: ModelStore;
  initial: Constraint;
  /** With nothing where the user cancels. */
  onClose: (constraint?: Constraint) => void;
}

export function ConstraintEditor({ models, initial, onClose }: ConstraintEditorProps): ReactElement {
  const styles = useStyles();
  const [draft, setDraft] = useState(initial);
  const edit = (changes: Partial<Constraint>): void => setDraft((current) => ({ ...current, ...changes }));
  const box = useRef<HTMLDivElement>(null);
  useEffect(() => {
    box.current?.scrollIntoView({ block: 'nearest' });
    return models.hold((readdress) => setDraft((current) => mapSides(current, readdress)));
  }, [models]);

  const twoSided = hasRightSide(draft.relation);
  const lacksOnlyLimit = initial.left !== '' && initial.right === '' && hasRightSide(initial.relation);
  const complete = draft.left.trim() !== '' && (!twoSided || draft.right.trim() !== '');
  const compares = twoSided && draft.relation !== 'oneof';
  function accept(): void {
    const { share, left, right, ...rest } = draft;
    onClose({
      ...rest,
      left: left.trim(),
      right: twoSided ? right.trim() : '',
      ...(compares && share && { share }),
    });
  }
  const shareField = <ShareField share={draft.share} onChange={(share) => edit({ share })} />;
  function onKeyDown({ key, target }: KeyboardEvent): void {
    if (key === 'Escape') onClose();
    if (key === 'Enter' && complete && target instanceof HTMLInputElement) setTimeout(accept);
  }

  return (
    <div ref={box} role="group" aria-label="Constraint" className={styles.editor} onKeyDown={onKeyDown}>
      <RangeField
        models={models}
        label="Cells"
        placeholder="On any sheet"
        autoFocus={!lacksOnlyLimit}
        value={draft.left}
        onChange={(left) => edit({ left })}
      />
      <Field label="Must be">
        <Select value={draft.relation} onChange={(_, { value }) => edit({ relation: value as Relation })}>
          {RELATIONS.map((relation) => (
            <option key={relation} value={relation}>
              {RELATION_WORDS[relation].long}
            </option>
          ))}
        </Select>
      </Field>
      {twoSided && (
        <RangeField
          models={models}
          label={draft.relation === 'oneof' ? 'Values' : 'Limit'}
          placeholder={
            draft.relation === 'oneof' ? 'Cells, or a list such as 1; 2.5; 4' : 'A number, cells or a formula'
          }
          autoFocus={lacksOnlyLimit}
          value={draft.right}
          onChange={(right) => edit({ right })}
        />
      )}
      {compares && (initial.share ? shareField : <Fold title="If it is random">{shareField}</Fold>)}
      <div className={styles.buttons}>
        <Button size="small" appearance="primary" disabled={!complete} onClick={accept}>
          OK
        </Button>
        <Button size="small" onClick={() => onClose()}>
          Cancel
        </Button>
      </div>
    </div>
  );
}
