import { Button } from '@fluentui/react-components';
import { AddRegular, PlayRegular } from '@fluentui/react-icons';
import { useRef, useState, type ReactElement } from 'react';
import type { Field } from '../../model/findings';
import { newScenario, type Scenario } from '../../model/model';
import { ButtonRow } from '../components/button-row';
import { Remark } from '../components/remark';
import { isAbout } from './field-finding';
import { Fold } from '../components/fold';
import { ScenarioCard } from './scenario-card';
import type { SectionProps } from './section';

export function ScenarioList({
  models,
  model,
  findings,
  onRun,
}: SectionProps & { onRun?: () => void }): ReactElement {
  const [opened, setOpened] = useState<number>();
  const addButton = useRef<HTMLButtonElement>(null);
  const { scenarios } = model;

  function change(index: number, changes: Partial<Scenario>, field?: Field): void {
    const edited = scenarios.map((scenario, at) => (at === index ? { ...scenario, ...changes } : scenario));
    // It stays open once its mistake is mended.
    if (field) setOpened(index);
    models.edit(
      { scenarios: edited },
      (finding) => finding.scenario === index && (!field || isAbout(field)(finding)),
    );
  }

  function remove(index: number): void {
    models.edit(
      { scenarios: scenarios.filter((_, at) => at !== index) },
      ({ scenario }) => scenario !== undefined,
    );
    setOpened(undefined);
    addButton.current?.focus();
  }

  function add(): void {
    models.edit({ scenarios: [...scenarios, newScenario(model)] });
    setOpened(scenarios.length);
  }

  return (
    <Fold title="Study" hasMistake={findings.some(({ scenario }) => scenario !== undefined)}>
      <Remark>
        One run of a random search proves little. A study repeats it, for one or more method set-ups, and
        compares them.
      </Remark>
      {scenarios.map((scenario, index) => {
        const own = findings.filter((finding) => finding.scenario === index);
        return (
          <ScenarioCard
            key={index}
            scenario={scenario}
            findings={own}
            open={opened === index || own.length > 0}
            onToggle={() => setOpened(opened === index ? undefined : index)}
            onChange={(changes, field) => change(index, changes, field)}
            onRemove={() => remove(index)}
          />
        );
      })}
      <ButtonRow>
        <Button ref={addButton} icon={<AddRegular />} onClick={add}>
          Add set-up
        </Button>
        <Button
          icon={<PlayRegular />}
          disabledFocusable={!onRun || !scenarios.some(({ active }) => active)}
          onClick={onRun}
        >
          Run study
        </Button>
      </ButtonRow>
    </Fold>
  );
}
