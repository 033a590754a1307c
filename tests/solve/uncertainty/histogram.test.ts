import { atOneWidth, histogramOf } from '../../../src/solve/uncertainty/histogram';

describe('a histogram', () => {
  const bins = (values) => histogramOf(Float64Array.from(values));

  test('of whole numbers has a bin for each', () => {
    expect(bins([3, 1, 3, 1, 3])).toEqual([
      { from: 1, to: 2, count: 2 },
      { from: 2, to: 3, count: 0 },
      { from: 3, to: 4, count: 3 },
    ]);
  });

  test('of one value has one bin', () => expect(bins([0, 0])).toEqual([{ from: 0, to: 0, count: 2 }]));

  test('takes a far draw into its last bin', () => {
    const found = bins([...Array.from({ length: 9999 }, (_, i) => i / 10_000), 1e6]);
    expect(found[3]).toEqual({ from: 0.3, to: 0.4, count: 1000 });
    expect(found.at(-1)).toMatchObject({ from: 0.9, to: 1_000_000.1, count: 1000 });
    expect(atOneWidth(found).at(-1).to).toBeCloseTo(1, 12);
  });
});
