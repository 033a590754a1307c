import { InputError } from '../../workbook/input-error';
import { isComparison, type Constraint, type Relation } from '../model';
import { bare } from './parse-number';

const SIGNS: Record<string, Relation> = {
  '<=': '<=',
  '=<': '<=',
  '≤': '<=',
  '>=': '>=',
  '=>': '>=',
  '≥': '>=',
  '==': '=',
  '=': '=',
};
const WORDS: Record<string, Relation> = {
  int: 'int',
  integer: 'int',
  bin: 'bin',
  binary: 'bin',
  dif: 'alldifferent',
  alldifferent: 'alldifferent',
};

/** Hides what stands in quotes and brackets, where a sign is no relation. Positions are kept. */
function masked(text: string): string {
  let depth = 0;
  return text
    .replace(/'[^']*'|"[^"]*"/g, (quoted) => '_'.repeat(quoted.length))
    .replace(/[^]/g, (character) => {
      if ('([{'.includes(character)) depth++;
      if (')]}'.includes(character)) depth--;
      return depth > 0 ? '_' : character;
    });
}

/** One line such as `G5:G9 <= H5:H9`, `D1 >= 0 in 90%`, `B5:B6 int` or `B7 oneof 1, 2, 5`. */
export function parseConstraint(line: string): Constraint {
  const text = bare(line);
  const ending = /\s(?:on average|in\s+([-.,\d][^<>=]*?)(?:\sof (?:the )?draws)?)$/i.exec(masked(text));
  if (!ending) return parseRelation(text, line);
  const constraint = parseRelation(text.slice(0, ending.index).trim(), line);
  if (!isComparison(constraint.relation))
    throw new InputError(`"${line}" holds in every draw. Leave out "${ending[0].trim()}".`);
  return ending[1] ? { ...constraint, share: ending[1] } : constraint;
}

function parseRelation(text: string, line: string): Constraint {
  const mask = masked(text);
  const around = (match: RegExpExecArray, relation: Relation): Constraint => ({
    left: text.slice(0, match.index).trim(),
    relation,
    right: text.slice(match.index + match[0].length).trim(),
  });

  const word = /(?:\s*=\s*|\s)(integer|int|binary|bin|alldifferent|dif)$/i.exec(mask);
  if (word && !/[<>]/.test(mask)) return around(word, WORDS[word[1].toLowerCase()]);
  const oneOf = /\sone ?of\s/i.exec(mask);
  if (oneOf) return around(oneOf, 'oneof');

  const signs = [...mask.matchAll(/[<>=≤≥]+/g)];
  if (signs.length > 1)
    throw new InputError(`"${line}" compares more than once. Give each comparison on its own.`);
  if (signs.length === 1 && signs[0][0] in SIGNS) return around(signs[0], SIGNS[signs[0][0]]);
  throw new InputError(
    `"${line}" needs <=, >= or = between two sides, or int, bin, alldifferent or oneof after its cells.`,
  );
}

export function formatConstraint({ left, relation, right, share }: Constraint): string {
  return `${left} ${relation} ${right}${share ? ` in ${share}` : ''}`.trim();
}
