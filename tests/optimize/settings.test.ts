import { METHODS } from '../../src/optimize/methods/catalog';
import { allows, defaultValue } from '../../src/optimize/settings';

test.each([1, 10_000])('with %d variables, every default is a value that its setting allows', (count) => {
  const settings = METHODS.flatMap((method) => method.settings);
  expect(settings.filter((setting) => !allows(setting, defaultValue(setting, count)))).toEqual([]);
});
