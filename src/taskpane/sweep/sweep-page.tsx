import { Body1Strong, Button, ProgressBar } from '@fluentui/react-components';
import { useEffect, useState, type ReactElement } from 'react';
import { counted, formatCount } from '../../model/wording';
import { onPossibleChange } from '../listeners';
import type { ModelStore } from '../model-store';
import { Notice, SheetAdded } from '../components/notice';
import { Page } from '../components/page';
import { OutOfDate } from '../components/out-of-date';
import { useStore } from '../store';
import { SweepForm } from './sweep-form';
import { SweepResults } from './sweep-results';
import { SweepStore, type SweepState } from './sweep-store';

export interface SweepPageProps {
  models: ModelStore;
  onClose: () => void;
}

function Progress({ finished, total }: Required<SweepState>['progress']): ReactElement {
  return (
    <>
      <Body1Strong role="status">{total > 0 ? 'Solving…' : 'Checking the model…'}</Body1Strong>
      <ProgressBar aria-label="Progress" thickness="large" value={total > 0 ? finished / total : undefined} />
      {total > 0 && `${formatCount(finished)} of ${counted(total, 'point')} finished. Stop keeps those.`}
    </>
  );
}

export function SweepPage({ models, onClose }: SweepPageProps): ReactElement {
  const [store] = useState(() => new SweepStore(models));
  const { progress, view, change, failure, isAddingSheet, addedSheet } = useStore(store);
  const { model } = useStore(models);

  // The input may be picked on another sheet.
  useEffect(() => models.hold((readdress) => store.follow(readdress)), [models, store]);
  useEffect(() => () => store.stop(), [store]);
  useEffect(() => onPossibleChange(models.host, () => void store.lookForChange()), [models, store]);

  // One button keeps its place, and the focus, through all three stages.
  const [mainText, act] = progress
    ? ['Stop', () => store.stop()]
    : view && change === undefined
      ? ['Add sheet', () => void store.addSheet()]
      : ['Solve each', () => void store.start()];
  const actions = (
    <>
      <Button appearance="primary" disabledFocusable={isAddingSheet} onClick={act}>
        {mainText}
      </Button>
      <Button disabledFocusable={progress !== undefined} onClick={view ? () => store.showForm() : onClose}>
        Back
      </Button>
    </>
  );
  return (
    <Page title={`What if: ${model?.sheet}`} actions={actions}>
      {failure && (
        <Notice intent="error" reveal>
          {failure}
        </Notice>
      )}
      {addedSheet && change === undefined && <SheetAdded name={addedSheet} />}
      {progress && <Progress {...progress} />}
      {!progress &&
        view &&
        (change === undefined ? (
          <SweepResults view={view} hasExcel={models.hasExcel} />
        ) : (
          <OutOfDate change={change} />
        ))}
      {!progress && !view && <SweepForm store={store} models={models} />}
    </Page>
  );
}
