/** In widths of a digit, and on the wide side for the usual fonts. */
function widthOf(character: string): number {
  if (character >= '\u2E80') return 2;
  if (/[MW@%m]/.test(character)) return 1.7;
  if (/\p{Lu}|w/u.test(character)) return 1.25;
  return /[ .,:;'!()ijlft]/.test(character) ? 0.55 : 1;
}

export function textWidth(text: string): number {
  return [...text].reduce((sum, character) => sum + widthOf(character), 0);
}

/** Breaks at spaces; within a word that is too long, after commas or else anywhere. */
export function breakLines(text: string, width: number): string[] {
  const split = (piece: string, at: RegExp): string[] =>
    textWidth(piece) > width ? (piece.match(at) ?? []) : [piece];
  const pieces = (text.replace(/\s/g, ' ').match(/\S+ */g) ?? [])
    .flatMap((word) => split(word, /[^,]+,?|,/g))
    .flatMap((part) => split(part, /./gu));
  const lines = [''];
  for (const piece of pieces) {
    if (textWidth(lines[lines.length - 1] + piece.trimEnd()) > width) lines.push('');
    lines[lines.length - 1] += piece;
  }
  return lines.map((line) => line.trimEnd());
}
