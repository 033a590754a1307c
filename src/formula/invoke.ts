import { isErrorValue } from '../workbook/cells';
import type { Declaration, Parameter } from './declaration';
import { asExcelValue, Grid, NA_ERROR, type Value } from './values';

const written = new WeakMap<Declaration, Parameter[]>();

/** The parameters before the repeated ones that take an argument. */
function leadingParameters(declaration: Declaration): Parameter[] {
  let parameters = written.get(declaration);
  if (!parameters) {
    parameters = declaration.parameters.filter(({ takes }) => takes !== 'date1904');
    written.set(declaration, parameters);
  }
  return parameters;
}

export function parameterAt(declaration: Declaration, index: number): Parameter | undefined {
  const leading = leadingParameters(declaration);
  const { repeated } = declaration;
  return index < leading.length ? leading[index] : repeated?.[(index - leading.length) % repeated.length];
}

export function acceptsCount(declaration: Declaration, count: number): boolean {
  const extra = count - leadingParameters(declaration).length;
  const { repeated } = declaration;
  if (!repeated) return extra <= 0 && leadingParameters(declaration).every((p, i) => i < count || p.fallback);
  if (extra < 0) return false;
  return (
    (extra > 0 && extra % repeated.length === 0) || parameterAt(declaration, count)?.fallback !== undefined
  );
}

/** One call. An empty argument is `undefined`, and a scalar parameter gets no Grid. */
export function invoke(
  declaration: Declaration,
  args: readonly (Value | undefined)[],
  date1904: boolean,
): Value {
  const values: unknown[] = [];
  let next = 0;
  for (const parameter of declaration.parameters) {
    const value = parameter.takes === 'date1904' ? date1904 : convert(parameter, args, next++, date1904);
    if (!parameter.keepsErrors && isErrorValue(value)) return value;
    values.push(value);
  }
  if (declaration.repeated) {
    const groups: unknown[][] = [];
    while (next < args.length) {
      const group: unknown[] = [];
      for (const parameter of declaration.repeated) {
        const value = convert(parameter, args, next++, date1904);
        if (!parameter.keepsErrors && isErrorValue(value)) return value;
        group.push(value);
      }
      groups.push(group);
    }
    values.push(groups);
  }
  return tidy(declaration.call(...values));
}

function convert(
  parameter: Parameter,
  args: readonly (Value | undefined)[],
  index: number,
  date1904: boolean,
): unknown {
  const { fallback } = parameter;
  if (fallback && (index >= args.length || (args[index] === undefined && fallback.alsoWhenEmpty)))
    return fallback.value;
  if (args[index] === undefined && parameter.isToolPak && !fallback) return NA_ERROR;
  return parameter.convert(args[index] ?? null, date1904);
}

function tidy(result: Value): Value {
  if (!(result instanceof Grid)) return asExcelValue(result);
  return new Grid(result.height, result.width, result.values.map(asExcelValue), false, result.uncut);
}
