import { Checkbox, Field, makeStyles } from '@fluentui/react-components';
import type { ReactElement } from 'react';
import { TOLERANCE } from '../../model/resolve/run-settings';
import { describeMethod } from '../../optimize/methods/descriptions';
import { isAbout, validationOf } from './field-finding';
import { Fold } from '../components/fold';
import { GapField } from './gap-field';
import { RandomFields } from './lazy-fields';
import { MethodField, MethodSettingFields, RUN_FIELDS, RunFields, type RecipeProps } from './recipe-fields';
import type { SectionProps } from './section';
import { SettingField } from './setting-field';

const useStyles = makeStyles({ checkbox: { marginLeft: '-8px' } });

const [TIME_LIMIT, ...SPECIALISTS_FIELDS] = RUN_FIELDS;
const isAboutASetting = isAbout('setting', 'gap', 'tolerance', 'statistic', 'draws', ...RUN_FIELDS);

export function MethodSettings({ models, model, findings: all }: SectionProps): ReactElement {
  const styles = useStyles();
  const findings = all.filter(({ scenario }) => scenario === undefined);
  const recipe: RecipeProps = {
    recipe: model,
    findings,
    onChange: (changes, field) =>
      models.edit(
        changes,
        (finding) =>
          finding.scenario === undefined && (field ? isAbout(field) : isAbout('method', 'setting'))(finding),
      ),
  };
  const seeksProof = [model, ...model.scenarios].some(({ method }) => describeMethod(method)?.seeksProof);
  return (
    <>
      <MethodField {...recipe} />
      <Fold title="Settings" hasMistake={findings.some(isAboutASetting)}>
        <MethodSettingFields {...recipe} />
        <RunFields {...recipe} names={[TIME_LIMIT]} />
        {(seeksProof || model.gap !== '') && <GapField models={models} model={model} findings={findings} />}
        {models.hasExcel && (
          <Field hint="Slower than compiled formulas, but you see the cells move. Automatic still uses compiled formulas for a proof, after the search.">
            <Checkbox
              className={styles.checkbox}
              label="Always use Excel's recalculation"
              checked={model.evaluator === 'excel'}
              onChange={(_, { checked }) => models.edit({ evaluator: checked ? 'excel' : 'fastest' })}
            />
          </Field>
        )}
        <Fold title="Random cells" level="h3" hasMistake={findings.some(isAbout('statistic', 'draws'))}>
          <RandomFields models={models} model={model} findings={findings} />
        </Fold>
        <Fold
          title="More settings"
          level="h3"
          hasMistake={findings.some(isAbout('tolerance', ...SPECIALISTS_FIELDS))}
        >
          <RunFields {...recipe} names={SPECIALISTS_FIELDS} />
          {(model.constraints.length > 0 || model.tolerance !== '') && (
            <SettingField
              setting={TOLERANCE}
              value={model.tolerance}
              onChange={(tolerance) => models.edit({ tolerance }, isAbout('tolerance'))}
              {...validationOf(findings, 'tolerance')}
            />
          )}
        </Fold>
      </Fold>
    </>
  );
}
