import { Button, Spinner, ToggleButton, Tooltip } from '@fluentui/react-components';
import { PinFilled, PinRegular } from '@fluentui/react-icons';
import { useEffect, useState, type ReactElement } from 'react';
import type { Finding } from '../../model/findings';
import type { Constraint } from '../../model/model';
import type { ModelStore } from '../model-store';
import { Notice } from '../components/notice';
import { Page } from '../components/page';
import type { RunKind } from '../plan-shown';
import { useStore } from '../store';
import { ChangingFields } from './changing-fields';
import { ConstraintList } from './constraint-list';
import { ExamplesMenu, loadExamples } from './examples-menu';
import { MethodSettings } from './method-settings';
import { OtherModels } from './other-models';
import { ScenarioList } from './scenario-list';
import { TargetFields } from './target-fields';

interface ModelPageProps {
  models: ModelStore;
  runFailure?: string;
  /** A constraint to open in the editor, for the user to complete. */
  draft?: Constraint;
  onDraftEnd: () => void;
  onRun: (kind: RunKind, accepted?: Finding[]) => void;
  onWhatIf: () => void;
}

function showFirstMistake(): void {
  const message = document.querySelector('main [role="alert"]');
  message?.scrollIntoView({ block: 'center' });
  message?.parentElement
    ?.querySelector<HTMLElement>(':scope > * input, :scope > * select, :scope > * button')
    ?.focus();
}

export function ModelPage({
  models,
  runFailure,
  draft,
  onDraftEnd,
  onRun,
  onWhatIf,
}: ModelPageProps): ReactElement {
  const { model, origin, findings, unconfirmed, pinned, busy, failure } = useStore(models);
  const [editing, setEditing] = useState<{ sheet?: string; index?: number }>(
    draft ? { sheet: model?.sheet, index: model?.constraints.length } : {},
  );
  const editedConstraint = editing.sheet === model?.sheet ? editing.index : undefined;

  useEffect(() => {
    if (!busy && models.state.findings.length > 0) showFirstMistake();
  }, [busy, models]);

  const ready = !busy && model !== undefined && editedConstraint === undefined;
  const tools = (
    <>
      <Tooltip content="Stay with this model while you pick cells on other sheets" relationship="label">
        <ToggleButton
          appearance="subtle"
          size="small"
          checked={pinned}
          icon={pinned ? <PinFilled /> : <PinRegular />}
          onClick={() => models.setPinned(!pinned)}
        />
      </Tooltip>
      <ExamplesMenu models={models} disabled={busy} />
    </>
  );
  const actions = (
    <>
      <Button
        appearance="primary"
        disabledFocusable={!ready}
        icon={busy ? <Spinner size="tiny" aria-label="Working" /> : undefined}
        onClick={() => onRun('solve')}
      >
        Solve
      </Button>
      {unconfirmed && (
        <Button disabledFocusable={!ready} onClick={() => onRun(unconfirmed, findings)}>
          Solve anyway
        </Button>
      )}
      <Button disabledFocusable={!ready} onClick={onWhatIf}>
        What if…
      </Button>
    </>
  );
  const exampleButton = (
    <Button
      size="small"
      disabled={busy}
      onClick={() => void models.insert(loadExamples().then(([hotel]) => hotel))}
    >
      Insert the hotel example
    </Button>
  );
  const section = model && { models, model, findings };
  return (
    <Page title={model?.sheet ?? 'evosheet'} tools={tools} actions={actions}>
      {runFailure && <Notice intent="error">{runFailure}</Notice>}
      {failure && <Notice intent="error">{failure}</Notice>}
      {!section && !failure && <Spinner label="Reading the workbook" />}
      {section && (
        <>
          {origin === 'solver' && (
            <Notice intent="info">
              Filled in from this sheet&apos;s Solver model, which stays as it is.
            </Notice>
          )}
          <OtherModels models={models} />
          <TargetFields {...section} />
          <ChangingFields {...section} />
          <ConstraintList
            {...section}
            editing={editedConstraint}
            draft={draft}
            onEditing={(index) => {
              onDraftEnd();
              setEditing({ sheet: section.model.sheet, index });
            }}
          />
          <MethodSettings {...section} />
          {section.model.changing !== '' && (
            <ScenarioList {...section} onRun={ready ? () => onRun('study') : undefined} />
          )}
          {section.model.changing === '' && (
            <Notice intent="info" actions={exampleButton}>
              New here? An example adds a sheet with a model that is ready to solve.
            </Notice>
          )}
        </>
      )}
    </Page>
  );
}
