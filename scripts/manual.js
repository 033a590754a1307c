// A webpack plugin that puts the manual beside the pane as web pages, so that the pane can link to it wherever it is hosted.
import { readdirSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { Marked } from 'marked';
import { require as requireTypeScript } from 'tsx/cjs/api';

// Node loads webpack's configuration, and cannot import TypeScript by itself.
const { htmlPage } = requireTypeScript('../src/cli/deploy/html-page.ts', import.meta.url);

const FRONT_PAGE = 'README.md';
const STYLE = `
  body { font: 16px/1.5 'Segoe UI', system-ui, sans-serif; max-width: 56em; margin: 1.5em auto; padding: 0 1em; }
  img { max-width: 100%; }
  pre { overflow-x: auto; padding: 0.7em; background: #8882; }
  table { display: block; overflow-x: auto; border-collapse: collapse; }
  th, td { padding: 0.3em 0.7em; border: 1px solid #8886; vertical-align: top; }
  th:not([align]) { text-align: left; }`;

const inSite = (path) =>
  path === FRONT_PAGE ? 'manual/index.html' : path.replace(/^docs/, 'manual').replace(/\.md$/, '.html');

/** As the pages' own links to each other spell it. */
const anchorOf = (heading) =>
  heading
    .toLowerCase()
    .replace(/[^\p{L}\p{N} _-]/gu, '')
    .replaceAll(' ', '-');

/** `path` is from the project's root. */
export function webPage(path, markdown) {
  const linkTo = (target) => posix.relative(posix.dirname(inSite(path)), inSite(target));
  const marked = new Marked({
    walkTokens(token) {
      const [, file, anchor] = /^([^:#]+)(#.*|)$/.exec(token.href ?? '') ?? [];
      if (file) token.href = linkTo(posix.join(posix.dirname(path), file)) + anchor;
    },
    renderer: {
      heading({ depth, text, tokens }) {
        return `<h${depth} id="${anchorOf(text)}">${this.parser.parseInline(tokens)}</h${depth}>\n`;
      },
    },
  });
  const text = marked.parse(markdown);
  const title = /<h1.*?<\/h1>/.exec(text)?.[0].replace(/<[^>]*>/g, '') ?? 'evosheet';
  const nav = `<nav><a href="${linkTo(FRONT_PAGE)}#manual">All pages of the evosheet manual</a></nav>`;
  return htmlPage({ title, style: STYLE, body: `${nav}\n<main>\n${text}</main>` });
}

export function manual(compiler) {
  const { context, hooks, webpack } = compiler;
  hooks.thisCompilation.tap('manual', (compilation) =>
    compilation.hooks.additionalAssets.tap('manual', () => {
      const paths = readdirSync(join(context, 'docs'), { recursive: true })
        .map((path) => `docs/${path.replaceAll('\\', '/')}`)
        .filter((path) => /\.(md|png|svg)$/.test(path));
      for (const path of [FRONT_PAGE, ...paths]) {
        const bytes = readFileSync(join(context, path));
        const content = path.endsWith('.md') ? webPage(path, String(bytes)) : bytes;
        compilation.emitAsset(inSite(path), new webpack.sources.RawSource(content));
      }
    }),
  );
}
