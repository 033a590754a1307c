import { toBoolean } from '../coerce';
import { describeFormula, type Takes } from '../dependencies/formula';
import type { Vertex } from '../dependencies/vertex';
import type { Syntax } from '../syntax/syntax';
import { FormulaScope } from './formula-scope';
import type { Ranges } from './ranges';
import { isRefusal } from './refusals';
import { isGrid, known } from './results';

/**
 * Drops the references in each branch of an IF that a fixed condition rules out, as the switch that turns
 * a circle off does. Tells whether there were any. `constants` refuses to read what varies.
 */
export function dropIdleBranches(vertex: Vertex, constants: Ranges, takes: Takes): boolean {
  const { formula } = vertex;
  if (!formula?.syntax || !formula.calls.some(({ name }) => name === 'IF')) return false;
  const scope = new FormulaScope(constants, vertex, 'arrays');

  function holds(condition: Syntax): unknown {
    try {
      const items = scope.items(condition);
      return isGrid(items) ? undefined : toBoolean(known(items));
    } catch (error) {
      if (isRefusal(error)) return undefined;
      throw error;
    }
  }

  function pruned(node: Syntax): Syntax {
    if (node.kind === 'chain') {
      const links = node.links.map((link) => ({ ...link, operand: pruned(link.operand) }));
      return { ...node, first: pruned(node.first), links };
    }
    if (node.kind !== 'call') return node;
    const truth = node.name === 'IF' && node.args.length > 1 ? holds(node.args[0]) : undefined;
    const idle = truth === true ? 2 : truth === false ? 1 : -1;
    return { ...node, args: node.args.map((arg, i) => (i === idle ? { kind: 'empty' } : pruned(arg))) };
  }

  const { reads, locators } = describeFormula(
    pruned(formula.syntax),
    vertex.content?.formulaKind === 'legacy',
    takes,
  );
  if (reads.length + locators.length >= formula.reads.length + formula.locators.length) return false;
  vertex.formula = { ...formula, reads, locators };
  return true;
}
