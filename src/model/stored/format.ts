import * as z from 'zod/mini';
import { RELATIONS } from '../model';

/** Raise it with every change to the schema, and migrate what older versions stored. */
export const FORMAT_VERSION = 3;

const anchoredText = z.array(z.union([z.string(), z.int()]));

const recipe = {
  method: z.string(),
  settings: z.record(z.string(), z.string()),
  seed: z.string(),
  maxEvaluations: z.string(),
  maxSeconds: z.string(),
  stop: z.string(),
  generator: z.string(),
};

const versionSchema = z.object({ version: z.int() });

/** Of a stored model or a recovery record. 0 where it has none. */
export function versionOf(data: unknown): number {
  return versionSchema.safeParse(data).data?.version ?? 0;
}

export const storedModelSchema = z.object({
  version: z.literal(FORMAT_VERSION),
  targets: z.array(
    z.object({ cell: anchoredText, goal: z.enum(['min', 'max', 'value']), value: z.string() }),
  ),
  changing: anchoredText,
  low: anchoredText,
  high: anchoredText,
  constraints: z.array(
    z.object({
      left: anchoredText,
      relation: z.enum(RELATIONS),
      right: anchoredText,
      isOff: z.optional(z.boolean()),
      share: z.optional(z.string()),
    }),
  ),
  nonNegative: z.boolean(),
  tolerance: z.string(),
  gap: z.string(),
  draws: z.optional(z.string()),
  statistic: z.optional(z.string()),
  ...recipe,
  scenarios: z.array(z.object({ name: z.string(), active: z.boolean(), runs: z.string(), ...recipe })),
  evaluator: z.enum(['fastest', 'excel']),
});

/** By version, the fields that came with it, as they are for a model from before. */
const ADDED_FIELDS: Record<number, object> = { 2: { gap: '' }, 3: {} };

/** What an older version stored, in today's format. Anything else passes unchanged. */
export function migrated(data: unknown): unknown {
  const version = versionOf(data) + 1;
  return version in ADDED_FIELDS
    ? migrated({ ...(data as object), ...ADDED_FIELDS[version], version })
    : data;
}
