import { compileGraph } from '../../expression/code/compile-graph';
import { findPolynomials } from '../../expression/find-polynomials';
import { independentParts } from '../../expression/independent-parts';
import { toCandidate, type Candidate } from '../candidate';
import type { SearchContext } from '../method';
import type { Outputs, Point, Problem } from '../problem';
import { SearchSpace } from '../space/search-space';
import type { Steps } from '../steps';
import { OPERATIONS_BETWEEN_YIELDS } from '../work';
import { derivativesOf } from './model-derivatives';
import { senseOf } from './objective-floor';
import { oncePerModel } from './once-per-model';

const compiledPartsOf = oncePerModel(({ graph, externals }, problem) => {
  const sense = senseOf(problem);
  const parts = sense === undefined ? undefined : independentParts(graph, sense);
  return parts?.map(({ graph: own, ...rest }) => {
    const formulas = { graph: own, externals };
    const structure = rest.constraints.length > 0 ? findPolynomials(own) : undefined;
    return { ...rest, formulas, structure, compute: compileGraph(formulas) };
  });
});

type CompiledPart = NonNullable<ReturnType<typeof compiledPartsOf>>[number];

/** Variables that share no constraint and no term of the target with the others, as a problem of their own. */
export class Part {
  private readonly problem: Problem;
  private readonly space: SearchSpace;

  constructor(
    whole: Problem,
    private readonly compiled: CompiledPart,
  ) {
    const { constraints, formulas, structure } = compiled;
    this.problem = {
      variables: this.select(whole.variables),
      allDifferent: [],
      goals: [{ kind: 'min' }],
      constraints: constraints.map((i) => whole.constraints[i]),
      tolerance: whole.tolerance,
      start: whole.start && this.select(whole.start),
      structure,
      formulas,
    };
    this.space = new SearchSpace(this.problem);
  }

  /** Of one item for each variable of the whole, those of this part. */
  select<Item>(items: Item[]): Item[] {
    return this.compiled.inputs.map((j) => items[j]);
  }

  writeInto(whole: Point, own: Point): void {
    this.compiled.inputs.forEach((j, k) => (whole[j] = own[k]));
  }

  /**
   * Runs steps on the part alone. Each of their trials counts as an evaluation, but only the part is computed, and
   * the run never sees it. The result is undefined where the evaluations ran out.
   */
  *run<Result>(
    whole: SearchContext,
    begin: (context: SearchContext) => Steps<Result>,
  ): Steps<Result | undefined> {
    const { problem, space } = this;
    const { inputs } = this.compiled;
    const { work } = whole;
    inputs.forEach(
      (j, k) => space.sizes[k] === whole.space.sizes[j] || space.adoptSize(k, whole.space.sizes[j]),
    );
    const sizes = space.sizes.slice();
    const steps = begin({ ...whole, problem, space, status: {}, ineligible: new Set() });
    let nextYield = work.operations + OPERATIONS_BETWEEN_YIELDS;
    let step = steps.next();
    while (!step.done) {
      if (!whole.countEvaluations(step.value.length)) return undefined;
      work.operations += (step.value.length * derivativesOf(problem)!.operations) / 4;
      if (work.operations > nextYield) {
        nextYield = work.operations + OPERATIONS_BETWEEN_YIELDS;
        yield [];
      }
      step = steps.next(step.value.map((point) => this.evaluate(point)));
    }
    inputs.forEach((j, k) => space.sizes[k] === sizes[k] || whole.space.adoptSize(j, space.sizes[k]));
    yield [];
    return step.value;
  }

  private evaluate(point: Point): Candidate {
    const outputs: Outputs = [];
    this.compiled.compute(point, outputs);
    return toCandidate(
      this.problem,
      point,
      outputs.map((value) => (Number.isFinite(value) ? value : NaN)),
    );
  }
}

const partsByRun = new WeakMap<SearchSpace, Part[]>();

/** Undefined unless the problem falls into several. */
export function partsOf({ problem, space }: SearchContext): Part[] | undefined {
  const compiled = compiledPartsOf(problem);
  if (!compiled) return undefined;
  if (!partsByRun.has(space))
    partsByRun.set(
      space,
      compiled.map((part) => new Part(problem, part)),
    );
  return partsByRun.get(space);
}
