/** All of these are markup already. */
interface Page {
  title: string;
  icon?: string;
  style: string;
  body: string;
}

/** The frame of the site's pages of text: the guide, and the manual that scripts/manual.js writes. */
export function htmlPage({ title, icon, style, body }: Page): string {
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<title>${title}</title>
${icon === undefined ? '' : `<link rel="icon" href="${icon}">\n`}<style>${style}
</style>
</head>
<body>
${body}
</body>
</html>
`;
}
