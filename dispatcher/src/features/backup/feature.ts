import { startAll } from "@haulbid/shared/runtime/bus";
import type { DispatcherContext } from "../../core/context.ts";
import type { Ending, Feature } from "../../core/feature.ts";
import { Recheck } from "./recheck.ts";

export const BACKUP = {
  start: (context: DispatcherContext): Ending => startAll([new Recheck(context)]),
} satisfies Feature;
