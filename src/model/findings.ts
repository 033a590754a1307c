import { InputError } from '../workbook/input-error';

/** A part of the model. Targets and constraints are numbered from 0. */
export type Field =
  | 'changing'
  | 'low'
  | 'high'
  | 'tolerance'
  | 'gap'
  | 'draws'
  | 'statistic'
  | 'method'
  | 'seed'
  | 'maxEvaluations'
  | 'maxSeconds'
  | 'stop'
  | 'generator'
  | 'scenarios'
  | 'name'
  | 'runs'
  | `target:${number}`
  | `value:${number}`
  | `constraint:${number}`
  | `setting:${string}`;

/** Something to show beside a field. An error prevents the run. */
export interface Finding {
  field: Field;
  /** The index of the scenario that the field belongs to, if it is not the model's own. */
  scenario?: number;
  severity: 'error' | 'warning';
  message: string;
  /** A warning that is of no use after the run, so the pane shows it first and asks whether to go on. */
  asksFirst?: boolean;
  /** The bounds leave a variable no value to take. At a point of a sweep, that means infeasible. */
  leavesNoValue?: boolean;
}

/** Collects findings, so that the user sees every field's mistake at once. */
export class Findings {
  readonly list: Finding[] = [];

  get hasErrors(): boolean {
    return this.list.some(({ severity }) => severity === 'error');
  }

  /** A field keeps only its first error: the rest tend to follow from it. */
  error(field: Field, message: string): void {
    const known = this.list.some((finding) => finding.field === field && finding.severity === 'error');
    if (!known) this.list.push({ field, severity: 'error', message });
  }

  warn(field: Field, message: string): void {
    this.list.push({ field, severity: 'warning', message });
  }

  warnFirst(field: Field, message: string): void {
    this.list.push({ field, severity: 'warning', message, asksFirst: true });
  }

  /** Files an InputError under the field, and then gives undefined. */
  attempt<T>(field: Field, action: () => T): T | undefined {
    try {
      return action();
    } catch (error) {
      return this.file(field, error);
    }
  }

  attemptAsync<T>(field: Field, action: () => Promise<T>): Promise<T | undefined> {
    return action().catch((error) => this.file(field, error));
  }

  private file(field: Field, error: unknown): undefined {
    if (!(error instanceof InputError)) throw error;
    this.error(field, error.message);
    return undefined;
  }
}

export function warningsFrom(findings: Finding[]): string[] {
  return findings.filter(({ severity }) => severity === 'warning').map(({ message }) => message);
}
