import { EFFORTS } from "@haulbid/dispatcher/core/market/trading-policy";
import * as z from "zod";

/** "none" is the plain auction. */
export const BENCH_EFFORTS = ["none", ...EFFORTS] as const;
export type BenchEffort = (typeof BENCH_EFFORTS)[number];

export const referenceSchema = z.object({
  /** The best plan published. */
  record: z.number().optional(),
  auction: z.number().optional(),
  vroom: z.number().optional(),
  vroomSeconds: z.number().optional(),
  vroomUnserved: z.number().optional(),
});
export type Reference = z.infer<typeof referenceSchema>;

const runSchema = z.object({
  cost: z.number(),
  seconds: z.number(),
  /** The orders left out, and not given away. */
  unserved: z.array(z.string()).default([]),
  faults: z.array(z.string()),
});
export type Run = z.infer<typeof runSchema>;

const replaySchema = runSchema.extend({
  effort: z.enum(BENCH_EFFORTS),
  seed: z.number(),
  searchSecondsPerTruck: z.object({ most: z.number(), mean: z.number() }),
});
export type ReplayRun = z.infer<typeof replaySchema>;

const scenarioSchema = z.object({
  name: z.string(),
  reference: referenceSchema,
  replays: z.array(replaySchema).min(1),
  vroom: runSchema.optional(),
});
export type ScenarioResult = z.infer<typeof scenarioSchema>;

export const resultsSchema = z.object({
  machine: z.string(),
  /** False where costs are the product's own word. */
  refereed: z.boolean(),
  vroomVersion: z.string().optional(),
  sets: z.array(z.object({ name: z.string(), scenarios: z.array(scenarioSchema) })),
});
export type Results = z.infer<typeof resultsSchema>;

/** Leaving an order out makes routes cheaper, so it is a fault, but for a set of fleets that are too tight for VROOM too. */
export function faultsOf({ sets }: Results): string[] {
  return sets.flatMap(({ scenarios }): string[] => {
    const isTight = scenarios.some(({ reference }): boolean => Boolean(reference.vroomUnserved));
    const of = (name: string, { faults, unserved }: Run): string[] =>
      [...faults, ...(isTight ? [] : unserved.map(notDelivered))].map((fault): string => `${name}: ${fault}`);
    return scenarios.flatMap(({ name, replays, vroom }): string[] => [
      ...replays.flatMap((run): string[] => of(`${name}, effort ${run.effort}, seed ${run.seed}`, run)),
      ...(vroom ? of(`${name}, VROOM`, vroom) : []),
    ]);
  });
}

/** In the referee's words. */
export function notDelivered(order: string): string {
  return `${order}: not delivered`;
}
