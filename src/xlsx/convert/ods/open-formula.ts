import { toFileFormula } from '../../write/file-formula';
import { safeName, sheetPrefix } from '../spelling';
import { UnreadableFormula } from '../untranslated';
import { excelCall } from './ods-functions';
import { QUOTED, unquote, type Home, type OdsReferences } from './ods-references';

const NAME = String.raw`[\p{L}_\\][\p{L}\p{M}\p{N}_.?\\]*`;
const TOKENS = new RegExp(
  [
    String.raw`(?<kept>"(?:[^"]|"")*"|(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?|#N/A|#[A-Z/0]+[!?]|[-+*/^&%=<>:])`,
    String.raw`\[(?<reference>(?:${QUOTED}|[^\]'])*)\]`,
    String.raw`(?<call>${NAME})\s*\(`,
    String.raw`(?:\$?(?<sheet>${QUOTED})\.|\$(?<plainSheet>[^\s.$']+)\.)?(?:\$\$)?(?<name>${NAME})`,
    String.raw`\S`,
  ].join('|'),
  'giu',
);

/** What stands between a pair of brackets, or the whole formula. */
interface Group {
  /** A function's name, or the bracket. */
  opener: string;
  /** As the semicolons part them. */
  parts: string[];
  hasUnion: boolean;
}

const open = (opener: string): Group => ({ opener, parts: [''], hasUnion: false });
const isCall = ({ opener }: Group): boolean => !['', '(', '{'].includes(opener);

/** Excel writes a union with a comma, which in an argument needs parentheses of its own. */
function endPart(group: Group): void {
  if (group.hasUnion && isCall(group)) group.parts.push(`(${group.parts.pop()})`);
  group.hasUnion = false;
}

function close(group: Group): string {
  endPart(group);
  const text = group.parts.join(',');
  if (isCall(group)) return excelCall(group.opener, text === '' ? [] : group.parts);
  // An array may not call a function.
  if (group.opener === '{') return `{${text.replace(/("[^"]*")|(?<=TRUE|FALSE)\(\)/g, '$1')}}`;
  return group.opener === '(' ? `(${text})` : text;
}

/** LibreOffice writes a name of another sheet as `Sheet1.Price`, though a name may have dots of its own. */
function nameText(name: string, sheet: string | undefined, references: OdsReferences): string {
  const dot = name.indexOf('.');
  const own = references.sheetName(sheet === undefined ? name.slice(0, Math.max(dot, 0)) : unquote(sheet));
  if (own === undefined) return sheet === undefined ? safeName(name) : '#REF!';
  return sheetPrefix(own) + safeName(sheet === undefined ? name.slice(dot + 1) : name);
}

/** Excel's spelling of a formula in OpenFormula, whose operators rank as Excel's do. Throws `UnreadableFormula`. */
export function translateFormula(formula: string, references: OdsReferences, home?: Home): string {
  const [start, dialect] = /^(?:(of|oooc|msoxl):)?=*/.exec(formula)!;
  const source = formula.slice(start.length);
  if (dialect === 'msoxl') return toFileFormula(source);
  const groups = [open('')];
  const append = (text: string): void => {
    const { parts } = groups.at(-1)!;
    parts[parts.length - 1] += text;
  };
  for (const { 0: token, groups: found } of source.matchAll(TOKENS)) {
    const { kept, reference, call, sheet, plainSheet, name } = found as Record<string, string | undefined>;
    const group = groups.at(-1)!;
    if (kept !== undefined) append(kept);
    else if (reference !== undefined) append(references.translate(reference, home));
    else if (name !== undefined) append(nameText(name, sheet ?? plainSheet, references));
    else if (call !== undefined || token === '(' || token === '{') groups.push(open(call ?? token));
    else if (groups.length > 1 && token === (group.opener === '{' ? '}' : ')')) append(close(groups.pop()!));
    else if (token === '|') append(';');
    else if (token === '!') append(' ');
    else if (token === '~') {
      append(',');
      group.hasUnion = true;
    } else if (token === ';') {
      endPart(group);
      group.parts.push('');
    } else if (token === "'") throw new UnreadableFormula('refers to cells by the labels beside them');
    else throw new UnreadableFormula(`has a "${token}" where Excel allows none`);
  }
  const text = close(groups[0]);
  if (groups.length > 1 || text === '') throw new UnreadableFormula('is incomplete');
  return toFileFormula(text);
}
