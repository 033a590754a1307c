import { Button, makeStyles, Radio, RadioGroup, Tooltip } from '@fluentui/react-components';
import { AddRegular, DeleteRegular } from '@fluentui/react-icons';
import type { ReactElement } from 'react';
import { MOST_TARGETS, type Target } from '../../model/model';
import { TextField } from '../components/text-field';
import { isAbout, validationOf } from './field-finding';
import { RangeField } from './range-field';
import type { SectionProps } from './section';

const useStyles = makeStyles({
  group: { display: 'flex', flexDirection: 'column', gap: '2px' },
  goals: {
    display: 'flex',
    alignItems: 'center',
    justifyContent: 'space-between',
    margin: '0 4px 0 -8px',
    '& [role="radiogroup"]': { flexWrap: 'wrap' },
    '& label': { paddingRight: '4px', whiteSpace: 'nowrap' },
  },
});

const NO_TARGET: Target = { cell: '', goal: 'max', value: '' };
const LABELS = ['Target cell', 'Second target', 'Third target'];

export function TargetFields({ models, model, findings }: SectionProps): ReactElement[] {
  const styles = useStyles();
  const listOf = ({ targets } = model): Target[] => (targets.length > 0 ? targets : [NO_TARGET]);
  // From the store, since a selection arrives after the render that asked for it.
  const change = (edit: (targets: Target[]) => Target[]): void =>
    models.edit({ targets: edit(listOf(models.state.model)) }, isAbout('target', 'value', 'method'));
  const targets = listOf();

  const iconButton = (label: string, icon: ReactElement, edit: (all: Target[]) => Target[]): ReactElement => (
    <Tooltip content={label} relationship="label">
      <Button appearance="subtle" size="small" icon={icon} onClick={() => change(edit)} />
    </Tooltip>
  );
  const addButton =
    targets.length < MOST_TARGETS &&
    iconButton('Add a target, to see the trade-off', <AddRegular />, (all) => [...all, NO_TARGET]);
  const removeButton = (index: number): ReactElement =>
    iconButton(`Remove the ${LABELS[index].toLowerCase()}`, <DeleteRegular />, (all) =>
      all.filter((_, at) => at !== index),
    );

  return targets.slice(0, MOST_TARGETS).map((target, index) => {
    const edit = (changes: Partial<Target>): void =>
      change((all) => all.map((own, at) => (at === index ? { ...own, ...changes } : own)));
    return (
      <div key={index} className={styles.group}>
        <RangeField
          models={models}
          label={LABELS[index]}
          placeholder="The formula to optimize"
          takes="cell"
          value={target.cell}
          onChange={(cell) => edit({ cell })}
          {...validationOf(findings, `target:${index}`)}
        />
        <div className={styles.goals}>
          <RadioGroup
            aria-label={`Goal for the ${LABELS[index].toLowerCase()}`}
            layout="horizontal"
            value={target.goal}
            onChange={(_, { value }) => edit({ goal: value as Target['goal'] })}
          >
            <Radio value="min" label="Min" />
            <Radio value="max" label="Max" />
            <Radio value="value" label="Value of" />
          </RadioGroup>
          {index === 0 ? addButton : removeButton(index)}
        </div>
        {target.goal === 'value' && (
          <TextField
            label="Value to reach"
            value={target.value}
            onChange={(value) => edit({ value })}
            {...validationOf(findings, `value:${index}`)}
          />
        )}
      </div>
    );
  });
}
