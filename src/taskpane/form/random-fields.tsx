import { Field, Select } from '@fluentui/react-components';
import type { ReactElement } from 'react';
import { DRAWS } from '../../model/resolve/run-settings';
import { TextField } from '../components/text-field';
import { isAbout, validationOf } from './field-finding';
import type { SectionProps } from './section';
import { SettingField } from './setting-field';

/** The model holds a percentile as `p5`, which is the option's value and the number typed. */
const PERCENTILE = 'p';
const FIRST_PERCENTILE = 'p5';

/** For a model with RAND, RANDBETWEEN or RANDARRAY. */
export function RandomFields({ models, model, findings }: SectionProps): ReactElement {
  const statistic = model.statistic?.trim().toLowerCase() || 'mean';
  const isPercentile = statistic.startsWith(PERCENTILE);
  const choose = (chosen: string): void => models.edit({ statistic: chosen }, isAbout('statistic'));
  const validation = validationOf(findings, 'statistic');
  return (
    <>
      <Field
        label="Of a random target, optimize"
        hint="This applies where the target depends on RAND, RANDBETWEEN or RANDARRAY."
        {...(!isPercentile && validation)}
      >
        <Select
          value={isPercentile ? PERCENTILE : statistic}
          onChange={(_, { value }) => choose(value === PERCENTILE ? FIRST_PERCENTILE : value)}
        >
          <option value="mean">the mean</option>
          <option value="stdev">the standard deviation</option>
          <option value={PERCENTILE}>a percentile</option>
        </Select>
      </Field>
      {isPercentile && (
        <TextField
          label="Percentile"
          hint="With 5, the target is lower in only 5% of the draws."
          {...validation}
          value={statistic.slice(PERCENTILE.length)}
          onChange={(value) => choose(PERCENTILE + value)}
        />
      )}
      <SettingField
        setting={DRAWS}
        value={model.draws ?? ''}
        onChange={(draws) => models.edit({ draws }, isAbout('draws'))}
        {...validationOf(findings, 'draws')}
      />
    </>
  );
}
