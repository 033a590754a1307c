/** Short labels that still differ from each other. */
export function tickLabels(ticks: number[]): string[] {
  const label = (tick: number, digits: number): string =>
    tick !== 0 && (Math.abs(tick) < 1e-3 || Math.abs(tick) >= 1e15)
      ? Number(tick.toPrecision(digits)).toExponential().toUpperCase()
      : tick.toLocaleString('en-US', { notation: 'compact', maximumSignificantDigits: digits });
  for (let digits = 3; ; digits++) {
    const labels = ticks.map((tick) => label(tick, digits));
    if (new Set(labels).size === labels.length || digits === 7) return labels;
  }
}
