import {
  type BinaryExpression,
  type CallExpression,
  type AstExpression as Node,
  type Identifier,
  parseA1Ref,
} from '@borgar/fx';
import type { Cell, DefinedName, Outline } from '../../workbook/cells';
import { CannotCompute, Grid } from '../values';
import { isExcelFunction } from './excel-functions';
import { APPLYING_FUNCTIONS, mayGiveLambda, withLambdaLast } from './lambdas';
import { NameResolver } from './name-resolver';
import { call, literal, resized, TRIM_OPERATORS, trimmed, unary } from './nodes';
import { OPTIONAL_PREFIX, readTree, VARIABLE_PREFIX } from './read-tree';
import { bindLinkedName, bindRange, bindTableReference, tablePart } from './references';
import type { Link, NameSyntax, Operator, Syntax, Variable } from './syntax';
import { refuseUntranslated } from './untranslated';

const MAX_DEPTH = 250;
const TOO_DEEP = 'has a formula that is nested too deeply';
const REFERENCE_OPERATORS = [':', ' ', ','];

interface Place {
  at: Cell;
  variables: ReadonlyMap<string, Variable>;
  depth: number;
  /** How many LAMBDAs lie around it. */
  lambdaDepth: number;
}

/** Turns formula text into Syntax for one workbook. */
export class Parser {
  private readonly resolver: NameResolver;
  private readonly namesInProgress = new Map<DefinedName, { syntax: NameSyntax; lambdaDepth: number }>();
  /** By sheet and name. Each is read once, however many calls lead to it. */
  private readonly namedLambdas = new Map<string, NameSyntax>();

  constructor(outline: Outline) {
    this.resolver = new NameResolver(outline);
  }

  /** Throws CannotCompute. */
  parse(formula: string, at: Cell): Syntax {
    try {
      const { tree, isParenthesized } = readTree(formula);
      const syntax = this.bind(tree, { at, variables: new Map(), depth: 0, lambdaDepth: 0 });
      const endsInSum = tree.type === 'BinaryExpression' && ['+', '-'].includes(tree.operator);
      if (syntax.kind === 'chain' && endsInSum && !isParenthesized) syntax.links.at(-1)!.snaps = true;
      return syntax;
    } catch (error) {
      // They may lead to a name that was left half read.
      this.namedLambdas.clear();
      if (error instanceof CannotCompute) throw error;
      throw new CannotCompute(error instanceof RangeError ? TOO_DEEP : 'has a formula that cannot be read');
    }
  }

  private bind(node: Node | null, outer: Place): Syntax {
    if (outer.depth > MAX_DEPTH) throw new CannotCompute(TOO_DEEP);
    const place = { ...outer, depth: outer.depth + 1 };
    switch (node?.type) {
      case undefined:
        return { kind: 'empty' };
      case 'Literal':
      case 'ErrorLiteral':
        return { kind: 'value', value: literal(node) };
      case 'ArrayExpression': {
        const rows = node.elements;
        if (rows.some((row) => row.length !== rows[0].length)) throw new Error('Ragged array');
        return { kind: 'value', value: new Grid(rows.length, rows[0].length, rows.flat().map(literal)) };
      }
      case 'ReferenceIdentifier':
        if (node.kind === 'name') return this.bindName(node.value, place);
        return (node.kind === 'table' ? bindTableReference : bindRange)(node.value, place.at, this.resolver);
      case 'UnaryExpression':
        return unary(node.operator, this.bind(node.arguments[0], place));
      case 'BinaryExpression':
        return this.bindOperators(node, place);
      case 'CallExpression':
        return this.bindCall(node, place);
      case 'LetExpression': {
        const variables = node.declarations.map(({ id, init }) =>
          declare(id.name, { kind: 'variable', value: this.bind(init, place) }, place),
        );
        return { kind: 'let', variables, body: this.bind(node.body, place) };
      }
      case 'LambdaExpression': {
        const names = node.params.map(({ name }) => name);
        const parameters = names.map((name) =>
          declare(name.replace(OPTIONAL_PREFIX, ''), { kind: 'variable' }, place),
        );
        const required = names.map((name) => name.startsWith(OPTIONAL_PREFIX)).lastIndexOf(false) + 1;
        place.lambdaDepth++;
        return { kind: 'lambda', parameters, required, body: this.bind(node.body, place) };
      }
      default:
        throw new Error('Unknown syntax');
    }
  }

  private bindOperators(last: BinaryExpression, place: Place): Syntax {
    const links: Link[] = [];
    let node: Node = last;
    while (node.type === 'BinaryExpression' && !REFERENCE_OPERATORS.includes(node.operator)) {
      links.push({ operator: node.operator as Operator, operand: this.bind(node.arguments[1], place) });
      node = node.arguments[0];
    }
    if (links.length > 0) return { kind: 'chain', first: this.bind(node, place), links: links.reverse() };
    return call(last.operator, ...last.arguments.map((side) => this.bind(side, place)));
  }

  private bindCall({ callee, arguments: nodes }: CallExpression, place: Place): Syntax {
    const args = nodes.map((node) => this.bind(node, place));
    // The parser's types leave out that any expression may be called.
    const called = callee as Identifier | Node;
    if (called.type !== 'Identifier') return { kind: 'apply', callee: this.bind(called, place), args };
    const lambda = this.lambdaNamed(called.name, place);
    if (lambda) return { kind: 'apply', callee: lambda, args };
    const name = called.name.toUpperCase();
    refuseUntranslated(name, args);
    if (TRIM_OPERATORS.has(name) && args.length === 1) return trimmed(args[0], TRIM_OPERATORS.get(name)!);
    if (APPLYING_FUNCTIONS.has(name)) return call(name, ...withLambdaLast(args, nodes.at(-1)));
    if ((name === 'SUMIF' || name === 'AVERAGEIF') && args.length === 3) args[2] = resized(args[2], args[0]);
    const withPlus = nodes.flatMap((node, i) =>
      node?.type === 'UnaryExpression' && node.operator === '+' ? [i] : [],
    );
    return { kind: 'call', name, args, ...(withPlus.length > 0 && { withPlus }) };
  }

  /** Undefined where the call is of a function. */
  private lambdaNamed(name: string, place: Place): Syntax | undefined {
    if (name.startsWith(VARIABLE_PREFIX)) return this.bindName(name.slice(VARIABLE_PREFIX.length), place);
    const variable = place.variables.get(name.toLowerCase());
    const defined = this.resolver.definedName(name, place.at.sheet);
    if (isExcelFunction(name.toUpperCase())) {
      if (variable?.value?.kind !== 'lambda' && !/^\s*(_xlfn\.)?LAMBDA\(/i.test(defined?.formula ?? ''))
        return undefined;
      throw new CannotCompute(`calls ${name}, which names both a LAMBDA and a function of Excel's`);
    }
    const named = variable ?? (defined && this.expand(defined, place));
    return named && mayGiveLambda(named) ? named : undefined;
  }

  private bindName(text: string, place: Place): Syntax {
    const variable = place.variables.get(text.toLowerCase());
    if (variable) return variable;
    const reference = parseA1Ref(text);
    if (!reference || !('name' in reference)) throw new Error('Not a name');
    const { context = [], name } = reference;
    // In files, `[0]!Name` is a name of this same workbook.
    const isOwnBook = context.length === 2 && context[0] === '0';
    const qualifier = context.length === 0 || isOwnBook ? place.at.sheet : context[0];
    const sheet = this.resolver.sheet(qualifier);
    if (sheet === undefined || (context.length > 1 && !isOwnBook))
      return bindLinkedName(context, name, this.resolver);
    const defined = this.resolver.definedName(name, sheet);
    if (defined) return this.expand(defined, place);
    const table = this.resolver.table(name);
    const data = table && tablePart(table, [], []);
    return data ?? { kind: 'foreign', cause: `uses the name ${name}, which is not defined` };
  }

  private expand(name: DefinedName, { at, depth, lambdaDepth }: Place): Syntax {
    const corner = { sheet: name.sheet ?? at.sheet, row: 0, column: 0 };
    const key = `${corner.sheet}\0${name.name}`;
    const outer = this.namesInProgress.get(name);
    if (outer?.lambdaDepth === lambdaDepth) {
      throw new CannotCompute(`uses the name ${name.name}, which refers to itself`);
    }
    const known = outer?.syntax ?? this.namedLambdas.get(key);
    if (known) return known;
    const syntax: NameSyntax = { kind: 'name', body: { kind: 'empty' } };
    this.namesInProgress.set(name, { syntax, lambdaDepth });
    try {
      const place = { at: corner, variables: new Map(), depth, lambdaDepth };
      const body = (syntax.body = this.bind(readTree(name.formula).tree, place));
      if (body.kind === 'lambda') this.namedLambdas.set(key, syntax);
      return body.kind === 'area' || body.kind === 'value' ? body : syntax;
    } finally {
      this.namesInProgress.delete(name);
    }
  }
}

function declare<V extends Variable>(name: string, variable: V, place: Place): V {
  place.variables = new Map(place.variables).set(name.toLowerCase(), variable);
  return variable;
}
