import { Button } from '@fluentui/react-components';
import { Fragment, type ReactElement } from 'react';
import type { TypedInput } from '../../solve/sweep/swept-input';
import { RangeField } from '../form/range-field';
import type { ModelStore } from '../model-store';
import { Remark } from '../components/remark';
import { TextField } from '../components/text-field';
import { useStore } from '../store';
import { BLANK_INPUT, type SweepStore } from './sweep-store';

const LABELS = [
  { cell: 'Input cell', values: 'Values' },
  { cell: 'Second input cell', values: 'Second values' },
];

export function SweepForm({ store, models }: { store: SweepStore; models: ModelStore }): ReactElement {
  const { inputs, mistake } = useStore(store);
  const change = (index: number, changes: Partial<TypedInput>): void =>
    store.edit(store.state.inputs.map((input, at) => (at === index ? { ...input, ...changes } : input)));
  const messageAt = (index: number, part: keyof TypedInput): string | undefined =>
    mistake?.index === index && mistake.part === part ? mistake.message : undefined;
  return (
    <>
      <Remark>
        Solves the model again for each value of an input, such as a price or a budget. Your cells are not
        changed.
      </Remark>
      {inputs.map(({ cell, values }, index) => (
        <Fragment key={index}>
          <RangeField
            models={models}
            label={LABELS[index].cell}
            placeholder="A cell with a typed number"
            takes="cell"
            autoFocus={index === inputs.length - 1}
            value={cell}
            validationMessage={messageAt(index, 'cell')}
            onChange={(text) => change(index, { cell: text })}
          />
          <TextField
            label={LABELS[index].values}
            hint="From:to:step, such as 60:100:20, or a list, such as 1, 2, 5."
            validationMessage={messageAt(index, 'values')}
            value={values}
            onChange={(text) => change(index, { values: text })}
          />
        </Fragment>
      ))}
      <div>
        <Button
          size="small"
          onClick={() => store.edit(inputs.length > 1 ? [inputs[0]] : [inputs[0], BLANK_INPUT])}
        >
          {inputs.length > 1 ? 'Remove the second input' : 'Add a second input'}
        </Button>
      </div>
    </>
  );
}
