import { runModule } from '../support/run-module';

const webPage = (path, markdown) =>
  runModule(`import { webPage } from './scripts/manual.js';
    console.log(webPage(...${JSON.stringify([path, markdown])}))`);

const addressesIn = (page) => [...page.matchAll(/(?:href|src)="(.*?)"/g)].map(([, address]) => address);

test("a page's links lead to the other web pages, and its headings keep their anchors", () => {
  const page = webPage(
    'docs/developers/testing.md',
    '# `IF`, MAX & look-ups\n[a](../methods.md#x) [b](../../README.md) [c](#y) [d](https://highs.dev) ![e](../images/e.png)',
  );
  expect(addressesIn(page)).toEqual([
    '../index.html#manual',
    '../methods.html#x',
    '../index.html',
    '#y',
    'https://highs.dev',
    '../images/e.png',
  ]);
  expect(page).toMatch(/<title>IF, MAX &amp; look-ups<\/title>[^]*<h1 id="if-max--look-ups">/);
});

test('the README is the front page', () => {
  expect(addressesIn(webPage('README.md', '[a](docs/limits.md)'))).toEqual([
    'index.html#manual',
    'limits.html',
  ]);
});
