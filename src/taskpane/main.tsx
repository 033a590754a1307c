import { Link } from '@fluentui/react-components';
import type { ReactElement } from 'react';
import { createRoot } from 'react-dom/client';
import { connectToExcel } from '../excel/excel-host';
import { mayBeInOffice } from './browser/may-be-in-office';
import { Notice } from './components/notice';
import { Pane } from './pane';
import { Themed } from './themed';

const BROWSER_PAGE = 'index.html';
const MILLISECONDS_FOR_OFFICE_JS = 2500;

const parsed = new Promise((resolve) => {
  if (document.readyState === 'loading') document.addEventListener('DOMContentLoaded', resolve);
  else resolve(undefined);
});

async function browserPage(): Promise<ReactElement> {
  const [{ BrowserApp }] = await Promise.all([import('./browser/browser-app'), parsed]);
  const worker = document.querySelector<HTMLLinkElement>('link[rel="serviceworker"]');
  // Without it the page still works, only not offline.
  if (worker) navigator.serviceWorker?.register(worker.href).catch(() => undefined);
  return <BrowserApp />;
}

/** An ordinary browser is sent on to the page that needs no Office.js, however that is faring. */
async function excelPage(): Promise<ReactElement> {
  const leave = mayBeInOffice() ? undefined : () => location.replace(BROWSER_PAGE);
  const timer = leave && setTimeout(leave, MILLISECONDS_FOR_OFFICE_JS);
  const host = await parsed.then(connectToExcel);
  clearTimeout(timer);
  if (host) return <Pane host={host} />;
  leave?.();
  if (leave) return <></>;
  return (
    <Notice intent="error">
      evosheet cannot reach Excel. Check the internet connection, which Office.js needs, and open the pane
      again. Or{' '}
      <Link inline href={BROWSER_PAGE}>
        solve a file without Excel
      </Link>
      .
    </Notice>
  );
}

async function show(page: Promise<ReactElement>): Promise<void> {
  const content = await page.catch(() => (
    <Notice intent="error">evosheet could not be loaded. Check the connection, and reload this page.</Notice>
  ));
  await parsed;
  createRoot(document.getElementById('root') as HTMLElement).render(<Themed>{content}</Themed>);
}

const { dataset } = document.documentElement;
// The page itself tells of a web view that is too old.
if (dataset.tooOld === undefined) void show(dataset.for === 'excel' ? excelPage() : browserPage());
