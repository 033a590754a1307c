import type { ExcelHost } from '../excel/host';

/** Returns the function that stops it. */
export function onWindow(event: 'focus' | 'blur', listener: () => void): () => void {
  const tell = (): void => listener();
  window.addEventListener(event, tell);
  return () => window.removeEventListener(event, tell);
}

export const stopAll = (stops: (() => void)[]) => (): void => stops.forEach((stop) => stop());

/** Whenever a cell that a result rests on may have changed. */
export function onPossibleChange(host: ExcelHost, look: () => void): () => void {
  return stopAll([onWindow('focus', look), host.onSheetChange(look), host.onCellEdit(look)]);
}
