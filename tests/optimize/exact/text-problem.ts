import { readCells } from '../../expression/read-cells';
import { problemOf } from '../drive';

const inCells = (text: string) => `=${text.replace(/\b[xyz]\b/g, (name) => `A${'xyz'.indexOf(name) + 1}`)}`;

/**
 * A problem from `min …` or `max …` and constraints such as `x+y <= 3`, whose relation stands between spaces.
 * The variables are in column A, and the first three are also called x, y and z. The interpreter computes the points.
 */
export function textProblem(variables, [goal, ...constraints]: string[], { cells = {}, ...rest } = {}) {
  const relations = constraints.map((text) => text.split(/ (<=|>=|=) /));
  const texts = [
    goal.slice(4),
    ...relations.map(([a, is, b]) => (is === '>=' ? `${b}-(${a})` : `${a}-(${b})`)),
  ];
  const inputs = variables.map((_, j) => `A${j + 1}`);
  const outputs = Object.fromEntries(texts.map((text, i) => [`Z${i + 1}`, inCells(text)]));
  const { formulas, structure, interpret } = readCells(
    { ...cells, ...outputs },
    variables,
    Object.keys(outputs),
    inputs,
  );
  const problem = problemOf(variables, {
    goals: [{ kind: goal.slice(0, 3) }],
    constraints: relations.map(([, is]) => (is === '=' ? 'equality' : 'inequality')),
    formulas,
    structure: structure(),
    ...rest,
  });
  return { problem, evaluate: interpret };
}
