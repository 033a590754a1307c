import { tickLabels } from '../../../../src/taskpane/components/charts/tick-labels';

test('labels are as short as keeps them apart', () => {
  expect(tickLabels([0, 2000, 1e-6])).toEqual(['0', '2K', '1E-6']);
  expect(tickLabels([4_680_100, 4_680_200])).toEqual(['4.6801M', '4.6802M']);
});
