import { Checkbox, makeStyles, tokens } from '@fluentui/react-components';
import { ChevronUpRegular, DeleteRegular, EditRegular } from '@fluentui/react-icons';
import type { ReactElement } from 'react';
import type { Field, Finding } from '../../model/findings';
import type { Scenario } from '../../model/model';
import { RUNS } from '../../model/resolve/run-settings';
import { describeMethod } from '../../optimize/methods/descriptions';
import { Remark } from '../components/remark';
import { TextField } from '../components/text-field';
import { validationOf } from './field-finding';
import { MethodField, MethodSettingFields, RUN_FIELDS, RunFields } from './recipe-fields';
import { RowButton } from './row-button';

const useStyles = makeStyles({
  card: { borderRadius: tokens.borderRadiusMedium, border: `1px solid ${tokens.colorNeutralStroke2}` },
  summary: { display: 'flex', alignItems: 'center', padding: '2px 2px 2px 0' },
  words: { flex: 1, minWidth: 0, overflowWrap: 'anywhere' },
  fields: { display: 'grid', gridTemplateColumns: 'minmax(0, 1fr)', gap: '12px', padding: '6px 10px 10px' },
});

interface ScenarioCardProps {
  scenario: Scenario;
  findings: Finding[];
  open: boolean;
  onToggle: () => void;
  onChange: (changes: Partial<Scenario>, field?: Field) => void;
  onRemove: () => void;
}

export function ScenarioCard({
  scenario,
  findings,
  open,
  onToggle,
  onChange,
  onRemove,
}: ScenarioCardProps): ReactElement {
  const styles = useStyles();
  const { name, active, runs, method } = scenario;
  const recipe = { recipe: scenario, findings, onChange };
  return (
    <div role="group" aria-label={name} className={styles.card}>
      <div className={styles.summary}>
        <Checkbox
          aria-label={`Run ${name}`}
          checked={active}
          onChange={(_, { checked }) => onChange({ active: checked === true })}
        />
        <div className={styles.words}>
          {name}
          <Remark>
            {describeMethod(method)?.title ?? method} × {runs || 1}
          </Remark>
        </div>
        <RowButton
          action="Edit"
          subject={name}
          icon={open ? <ChevronUpRegular /> : <EditRegular />}
          aria-expanded={open}
          onClick={onToggle}
        />
        <RowButton action="Remove" subject={name} icon={<DeleteRegular />} onClick={onRemove} />
      </div>
      {open && (
        <div className={styles.fields}>
          <TextField
            label="Name"
            value={name}
            onChange={(value) => onChange({ name: value }, 'name')}
            {...validationOf(findings, 'name')}
          />
          <MethodField {...recipe} />
          <TextField
            label={RUNS.label}
            hint={RUNS.help}
            value={runs}
            onChange={(value) => onChange({ runs: value }, 'runs')}
            {...validationOf(findings, 'runs')}
          />
          <RunFields {...recipe} names={RUN_FIELDS} />
          <MethodSettingFields {...recipe} />
        </div>
      )}
    </div>
  );
}
