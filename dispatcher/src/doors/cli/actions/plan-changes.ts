import { UsageError } from "@haulbid/shared/input/errors";
import { keyOf } from "../../../features/board/stop-key.ts";
import type { PlanChange } from "../../../features/plan/commands.ts";
import type { StopView } from "../../../features/trucks/truck-views.ts";
import { stopNamed } from "../input/stop-names.ts";
import type { Operator } from "../operator.ts";
import type { DataFlags } from "../options.ts";
import { changeLines } from "../text/plan-text.ts";
import { printJson, printLines } from "./output.ts";
import { tell, withOperator } from "./requests.ts";

type How = { check?: boolean; force?: boolean };
type Flags = DataFlags & How;

function change(flags: Flags, done: string, ask: (operator: Operator, how: How) => Promise<PlanChange>): Promise<void> {
  return withOperator(flags, async (operator): Promise<void> => {
    const result = await ask(operator, { check: flags.check, force: flags.force });
    if (flags.json) printJson(result);
    else printLines(changeLines(result, done));
  });
}

export function moveOrder(order: string, truck: string, flags: Flags): Promise<void> {
  return change(flags, `Moved ${order} to ${truck}.`, (operator, how) =>
    operator.run("plan.move", { order, truck, ...how }),
  );
}

export function reorderStops(truck: string, names: string[], flags: Flags): Promise<void> {
  return change(flags, `Sent ${truck} its new order of stops.`, async (operator, how) => {
    const { stops: route = [], task } = await operator.run("truck.show", { id: truck });
    const named = names.map((name): StopView => stopNamed(name, truck, route));
    const twice = names.find((_, index): boolean => named.indexOf(named[index]) < index);
    if (twice !== undefined) throw new UsageError(`The stop "${twice}" is named twice. Name each once.`);
    const inHand = task?.kind === "work" && !named.includes(route[0]) ? [route[0]] : [];
    const stops = [...new Set([...inHand, ...named, ...route])].map(keyOf);
    return operator.run("plan.reorder", { truck, stops, ...how });
  });
}

export function sendOff(truck: string, flags: Flags): Promise<void> {
  return change(flags, `Told ${truck} to leave now.`, (operator, how) => operator.run("plan.leave", { truck, ...how }));
}

export function setLock(truck: string, name: string | undefined, locked: boolean, flags: DataFlags): Promise<void> {
  const extent = name === undefined ? "" : ` ${locked ? "up to" : "from"} stop ${name}`;
  return tell(flags, `Told ${truck} to ${locked ? "lock" : "unlock"} its route${extent}.`, async (operator) => {
    if (name === undefined) return operator.run("plan.lock", { truck, locked });
    const { stops = [] } = await operator.run("truck.show", { id: truck });
    return operator.run("plan.lock", { truck, locked, stop: keyOf(stopNamed(name, truck, stops)) });
  });
}
