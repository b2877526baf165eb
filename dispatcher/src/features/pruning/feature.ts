import { startAll } from "@haulbid/shared/runtime/bus";
import type { DispatcherContext } from "../../core/context.ts";
import type { Ending, Feature } from "../../core/feature.ts";
import { Pruner } from "./pruner.ts";

export interface PruningContext extends Pick<DispatcherContext, "ledger"> {
  /** How long history is kept. */
  keepSeconds: number;
}

export const PRUNING = {
  start: ({ ledger, keepSeconds }: PruningContext): Ending => startAll([new Pruner(ledger, keepSeconds)]),
} satisfies Feature;
