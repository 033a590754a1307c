import type { Interval } from '../../../../expression/enclosure';
import type { Variable } from '../../../problem';
import { sizesOf } from '../../program/linear-program';
import type { Budget } from '../budget';
import { directionOf, type Form, ONE, scaled, termForm, type TermId } from '../form';
import { commonGrain, isNear, plus } from '../near';
import { clipped, isStepFunction, type Piecewise, steps, straight, total, valueAt } from '../piecewise';
import { byArgument, type Definition, rangeOfDefinition, rangeOfForm, type Term, valuesOf } from '../terms';

/** A form as a function of one term. */
interface Univariate {
  argument: TermId;
  shape: Piecewise;
}

/** Makes terms, and shares equal ones. */
export class TermList {
  readonly terms: Term[];
  /** Forms that are always 0. They say nothing new, but tighten the program without its integers. */
  readonly identities: Form[] = [];
  private readonly ids = new Map<string, TermId>();
  private readonly flags = new Map<string, Form>();

  constructor(
    variables: readonly Variable[],
    readonly budget: Budget,
  ) {
    this.terms = variables.map(({ low, high, integer, choices }) => ({
      kind: 'variable',
      choices,
      range: { low, high },
      grain: choices ? commonGrain(choices) : integer ? 1 : undefined,
    }));
  }

  /** The term that was made under this key, or else a new one. */
  shared(key: string, make: () => Definition & Partial<Pick<Term, 'range' | 'grain'>>): TermId {
    this.budget.spend(5 + key.length / 10);
    if (!this.ids.has(key)) {
      const term = make();
      const range = term.range ?? rangeOfDefinition(this.terms, term)!;
      this.ids.set(key, this.terms.push({ ...term, range }) - 1);
    }
    return this.ids.get(key)!;
  }

  rangeOf(form: Form): Interval {
    this.budget.spend(form.factors.size);
    return rangeOfForm(this.terms, form);
  }

  /** What the form without its constant is always a multiple of. */
  grainOf({ factors }: Form): number | undefined {
    return commonGrain([...factors].map(([id, factor]) => factor * (this.terms[id].grain ?? NaN)));
  }

  /** What all the forms, with their constants, are always multiples of. */
  commonGrainOf(forms: readonly Form[]): number | undefined {
    return commonGrain(forms.flatMap((form) => [form.constant, this.grainOf(form) ?? NaN]));
  }

  isZeroOrOne(form: Form): boolean {
    if (this.commonGrainOf([form, ONE]) !== 1) return false;
    const { low, high } = this.rangeOf(form);
    return low > -0.5 && high < 1.5;
  }

  /** Whether its values lie apart, so that it can rest on a threshold with no way of moving off by a hair. */
  isDiscrete({ factors }: Form): boolean {
    return [...factors.keys()].every((id) => {
      const term = this.terms[id];
      if (term.grain !== undefined || (term.kind === 'variable' && term.choices)) return true;
      return (
        term.kind === 'function' && (isStepFunction(term.shape) || this.isDiscrete(termForm(term.argument)))
      );
    });
  }

  isLinear({ factors }: Form): boolean {
    return [...factors.keys()].every((id) => this.terms[id].kind === 'variable');
  }

  /** The term as a form: for a sum, the one that it stands for. */
  spelledOut(id: TermId): Form {
    const term = this.terms[id];
    return term.kind === 'sum' ? term.form : termForm(id);
  }

  /** The term that was made for multiples of this form, if any. */
  findSum(form: Form): TermId | undefined {
    return this.ids.get(`sum ${directionOf(form).key}`);
  }

  /** A form that varies, as a multiple of one term with a column. */
  asOneTerm(form: Form): { term: TermId; factor: number } {
    const [[first, factor]] = form.factors;
    if (form.factors.size === 1 && this.terms[first].kind !== 'function') return { term: first, factor };
    const term = this.shared(`sum ${directionOf(form).key}`, () => {
      // In units where the factors lie around 1, unless they are so already.
      const { low: least, high: most } = sizesOf([...form.factors.values()]);
      const own = scaled({ ...form, constant: 0 }, most < 1 ? 1 / most : least > 1 ? 1 / least : 1);
      return { kind: 'sum', form: own, grain: this.grainOf(own) };
    });
    const { form: own } = this.terms[term] as Term & { kind: 'sum' };
    return { term, factor: factor / own.factors.get(first)! };
  }

  /** The form as a function of that term, if it is one. */
  asFunctionOf(form: Form, argument: TermId): Piecewise | undefined {
    const own = new Map<TermId, number>();
    const rest = new Map<TermId, number>();
    for (const [id, factor] of form.factors) {
      const term = this.terms[id];
      if (id !== argument)
        (term.kind === 'function' && term.argument === argument ? own : rest).set(id, factor);
    }
    this.budget.spend(form.factors.size);
    const slope = (form.factors.get(argument) ?? 0) + this.multipleOfSum(rest, argument);
    if (Number.isNaN(slope)) return undefined;
    const shapes = [...byArgument(this.terms, { constant: 0, factors: own }).functions.values()];
    this.budget.spend(shapes.at(0)?.lines.length ?? 0);
    return slope === 0 && form.constant === 0 && shapes.length > 0
      ? shapes[0]
      : total([straight(slope, form.constant), ...shapes]);
  }

  /** The term that all the forms may be functions of: the latest that any of them takes as an argument. */
  likelyArgument(forms: readonly Form[]): TermId {
    let latest = -1;
    for (const id of forms.flatMap(({ factors }) => [...factors.keys()])) {
      const term = this.terms[id];
      latest = Math.max(latest, term.kind === 'function' ? term.argument : id);
    }
    return latest;
  }

  /** Of a form that varies. */
  asUnivariate(form: Form): Univariate {
    const argument = this.likelyArgument([form]);
    const shape = this.asFunctionOf(form, argument);
    if (shape) return { argument, shape };
    const { term, factor } = this.asOneTerm(form);
    return { argument: term, shape: straight(factor, form.constant) };
  }

  functionOf(argument: TermId, whole: Piecewise): Form {
    const term = this.terms[argument];
    this.budget.spend(whole.lines.length);
    const shape = clipped(whole, term.range);
    const [first, last = first] = valuesOf(term, 2) ?? [];
    if (first !== undefined) {
      const slope = first === last ? 0 : plus(valueAt(shape, last), -valueAt(shape, first)) / (last - first);
      return termForm(argument, slope, plus(valueAt(shape, first), -slope * first));
    }
    if (shape.thresholds.length === 0) {
      const [{ slope, intercept }] = shape.lines;
      return scaled(this.spelledOut(argument), slope, intercept);
    }
    const lines = shape.lines.map(({ slope, intercept }) => `${slope} ${intercept}`);
    const id = this.shared(`function ${argument} ${shape.thresholds.join()} ${lines.join()}`, () => {
      const rises = shape.lines.map(({ slope }) => slope && slope * (term.grain ?? NaN));
      const grain = commonGrain([...rises, ...shape.lines.map(({ intercept }) => intercept)]);
      return { kind: 'function', argument, shape, grain };
    });
    return termForm(id);
  }

  /** 1 where the term has that value, else 0. */
  flagOf(term: TermId, value: number): Form {
    const key = `${term} ${value}`;
    if (!this.flags.has(key)) this.flags.set(key, this.functionOf(term, steps([value], [0, 1, 0])));
    return this.flags.get(key)!;
  }

  /** How many times these factors hold the form of that term. NaN where they are no multiple of it. */
  private multipleOfSum(factors: Map<TermId, number>, sum: TermId): number {
    if (factors.size === 0) return 0;
    const term = this.terms[sum];
    if (term.kind !== 'sum' || term.form.factors.size !== factors.size) return NaN;
    const ratios = [...factors].map(([id, factor]) => factor / (term.form.factors.get(id) ?? NaN));
    return ratios.every((ratio) => isNear(ratio, ratios[0])) ? ratios[0] : NaN;
  }
}
