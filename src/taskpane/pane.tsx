import { useEffect, useState, type ReactElement } from 'react';
import type { ExcelHost, SheetListener } from '../excel/host';
import type { Finding } from '../model/findings';
import type { Constraint } from '../model/model';
import { ModelPage } from './form/model-page';
import { onPossibleChange, onWindow, stopAll } from './listeners';
import { ModelStore } from './model-store';
import type { RunKind } from './plan-shown';
import { AutoSavePage } from './recovery/autosave-page';
import { SafetyNotices } from './recovery/safety-notices';
import { RunStore } from './run-store';
import type { Mend } from './run/likely-mend';
import { ProgressPage } from './run/progress-page';
import { ResultPage } from './run/result-page';
import { useStore } from './store';
import { LazySweepPage } from './sweep/lazy-sweep-page';

export function Pane({ host }: { host: ExcelHost }): ReactElement {
  const [models] = useState(() => new ModelStore(host));
  const [runs] = useState(
    () => new RunStore(host.workbook, (added, sheet) => models.noteResultSheet(added, sheet)),
  );
  const run = useStore(runs);
  const { findings } = useStore(models);
  const [showsWhatIf, setShowsWhatIf] = useState(false);
  const [draft, setDraft] = useState<Constraint>();
  const editing = run.plan === undefined;

  useEffect(() => {
    if (!editing) return undefined;
    const refresh: SheetListener = (shift) => {
      void models.refresh(shift);
      void runs.recovery.lookOnce();
      models.captions.refresh();
    };
    refresh();
    // Older versions of Excel report no inserted rows, so store the model when the user leaves, and look on return.
    return stopAll([
      onWindow('blur', () => models.flush()),
      onWindow('focus', refresh),
      host.onSheetChange(refresh),
      host.onCellEdit(() => models.captions.refresh()),
    ]);
  }, [editing, host, models, runs]);

  useEffect(() => {
    if (!run.study) return undefined;
    return onPossibleChange(host, () => runs.lookForChange());
  }, [run.study, host, runs]);

  const isSearching = !editing && !run.study;
  useEffect(() => (isSearching ? host.lockCells?.() : undefined), [isSearching, host]);

  // In a browser, the pane goes when its file is closed.
  useEffect(() => () => runs.control.stop(), [runs]);

  async function solve(kind: RunKind, accepted?: Finding[]): Promise<void> {
    runs.close();
    setDraft(undefined);
    const plans = await models.plan(kind, accepted);
    if (plans) await runs.start(plans);
  }

  async function applyMend(mend: Mend): Promise<void> {
    // The user may have gone to another sheet, whose model must not take this one's place.
    const release = models.hold(() => undefined);
    if (mend !== 'nonNegative') setDraft(mend);
    await runs.restore();
    // Where the values could not be put back, the page says so.
    if (mend === 'nonNegative' && !runs.state.plan && !runs.state.failure) {
      models.edit({ nonNegative: true });
      await solve('solve');
    }
    release();
  }

  function page(): ReactElement {
    if (showsWhatIf) return <LazySweepPage models={models} onClose={() => setShowsWhatIf(false)} />;
    if (!run.plan)
      return (
        <ModelPage
          models={models}
          runFailure={run.failure}
          draft={draft}
          onDraftEnd={() => setDraft(undefined)}
          onRun={(kind, accepted) => void solve(kind, accepted)}
          onWhatIf={() => setShowsWhatIf(true)}
        />
      );
    if (run.answerAutoSave) return <AutoSavePage plan={run.plan} answer={run.answerAutoSave} />;
    const warnings = findings.map(({ message }) => message);
    if (run.study)
      return (
        <ResultPage
          runs={runs}
          study={run.study}
          warnings={warnings}
          onSelect={(area) => models.select(area)}
          onMend={(mend) => void applyMend(mend)}
        />
      );
    return <ProgressPage runs={runs} plan={run.plan} warnings={warnings} />;
  }

  return <SafetyNotices runs={runs}>{page()}</SafetyNotices>;
}
