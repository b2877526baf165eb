import { UsageError } from "@haulbid/shared/input/errors";
import type { ArgsOf } from "../../../features/table.ts";
import { FLAG_OF_ORDER_FIELD, fieldsInFlags, type OrderFlags } from "../input/order-flags.ts";
import { parseTime } from "../input/times.ts";
import { blameFlags } from "../input/values.ts";
import type { DataFlags } from "../options.ts";
import { changesText } from "../text/change-text.ts";
import { stateOf } from "../text/order-text.ts";
import { printJson, printLines, warnOfMistakes } from "./output.ts";
import { tell, withOperator } from "./requests.ts";

type EditFlags = DataFlags & OrderFlags & { clear?: string[]; revision?: number; dryRun?: boolean };
type Changes = ArgsOf<"order.edit">["changes"];
type OfficeRecord = ArgsOf<"order.record">;

const FLAG_OF_CHANGE = Object.fromEntries(
  Object.entries(FLAG_OF_ORDER_FIELD).map(([field, flag]) => [`changes.${field}`, flag]),
);
/** By the flag's name. An order cannot do without its places and its load. */
const CLEARABLE = new Map(
  Object.entries({
    ...FLAG_OF_ORDER_FIELD,
    revenue: "--revenue",
    priority: "--priority",
    subcontractCost: "--subcontract-cost",
    lateCostPerHour: "--late-cost",
  })
    .filter(([field]) => !["load", "pickup", "delivery"].includes(field))
    .map(([field, flag]) => [flag.slice(2), field]),
);

function changesInFlags(flags: EditFlags, now: number): Changes {
  const changes = fieldsInFlags(flags, now);
  for (const flag of flags.clear?.flatMap((text) => text.split(",")) ?? []) {
    const [first, second] = CLEARABLE.get(flag.trim().replace(/^--/, ""))?.split(".") ?? [];
    if (!first)
      throw new UsageError(`--clear: there is no "${flag}" to take away. Use ${[...CLEARABLE.keys()].join(", ")}.`);
    const holder: Record<string, unknown> = second ? changes[first as "pickup" | "delivery"] : changes;
    if ((holder[second ?? first] ?? (second === "window" ? holder.windows : undefined)) != null)
      throw new UsageError(`--clear ${flag} goes against --${flag}. Give one of them.`);
    holder[second ?? first] = null;
  }
  if (JSON.stringify(changes) === JSON.stringify(fieldsInFlags({}, now)))
    throw new UsageError("Give what is to change. `haulbid order edit --help` has examples.");
  return changes;
}

export function editOrder(id: string, flags: EditFlags): Promise<void> {
  return withOperator(flags, async (operator): Promise<void> => {
    const { now } = await operator.run("fleet.status", {});
    const request = { id, changes: changesInFlags(flags, now), revision: flags.revision, check: flags.dryRun };
    const order = await operator.run("order.edit", request).catch((error): never => {
      throw blameFlags(error, FLAG_OF_CHANGE);
    });
    warnOfMistakes("", order.warnings);
    if (flags.json) return printJson(order);
    const done = `${flags.dryRun ? "Would edit" : "Edited"} order ${id}: ${changesText(order.changes, now)}.`;
    printLines([[order.changes.length > 0 ? done : `Order ${id} is so already; nothing was changed.`]]);
  });
}

export function reopenOrder(id: string, flags: DataFlags): Promise<void> {
  return tell(flags, `Order ${id} is reopened.`, (operator) => operator.run("order.reopen", { id }));
}

export function recordOrder(
  id: string,
  what: OfficeRecord["what"],
  flags: DataFlags & Omit<OfficeRecord, "time"> & { time?: string },
): Promise<void> {
  const { truck, part, receiver, carrier, cost, note } = flags;
  return withOperator(flags, async (operator): Promise<void> => {
    const { now } = await operator.run("fleet.status", {});
    const time = flags.time === undefined ? undefined : parseTime(flags.time, "--time", now);
    const order = await operator
      .run("order.record", { id, what, truck, part, time, receiver, carrier, cost, note })
      .catch((error): never => {
        throw blameFlags(error, { time: "--time", carrier: "--carrier", cost: "--cost" });
      });
    if (flags.json) printJson(order);
    else printLines([[`Recorded. Order ${id} is now `, stateOf(order), "."]]);
  });
}
