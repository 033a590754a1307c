import { runModule } from '../support/run-module';

const noticesOf = (name) =>
  runModule(`import { noticesOf } from './scripts/third-party-notices.js';
    console.log(noticesOf(['node_modules/${name}']))`);

test('a package that is not permissively licensed fails the build', () => {
  expect(() => noticesOf('hyperformula')).toThrow('hyperformula may not be shipped');
});

test('a licence that stands in the README is found', () => {
  expect(noticesOf('seedrandom')).toMatch(/Copyright .* David Bau[^]*Permission is hereby granted/);
});
