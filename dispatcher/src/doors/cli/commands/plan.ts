import { addCommand } from "@haulbid/shared/runtime/command-line";
import type { Command } from "commander";
import { addDataCommand } from "../options.ts";

const views = (): Promise<typeof import("../actions/plan-views.ts")> => import("../actions/plan-views.ts");
const changes = (): Promise<typeof import("../actions/plan-changes.ts")> => import("../actions/plan-changes.ts");

const withDay = (command: Command): Command =>
  command.option("--day <day>", "a date such as 2027-01-13, tomorrow or yesterday (default: today)");

const withPrice = (command: Command): Command =>
  command
    .option("--check", "tell what it would cost and break, and change nothing")
    .option("--force", "make it even if it breaks a window, a shift, a skill or a reservation");

export function addPlanCommands(program: Command): void {
  const plan = addCommand(program, "plan", "Show, print and overrule the plan", "haulbid plan show --day tomorrow");
  const add = (usage: string, about: string, ...examples: string[]): Command =>
    addDataCommand(plan, usage, about, ...examples.map((example): string => `haulbid plan ${example}`));
  withDay(add("show [trucks...]", "Show a day's stops and the unplanned orders", "show t1 --day tomorrow")).action(
    async (trucks, flags): Promise<void> => (await views()).showPlan(trucks, flags),
  );
  withDay(add("sheet <truck>", "Print a truck's run sheet", "sheet t1 --day tomorrow")).action(
    async (truck, flags): Promise<void> => (await views()).showRunSheet(truck, flags),
  );
  withDay(add("loading <truck>", "Print a truck's loading list, with the last drop first", "loading t1")).action(
    async (truck, flags): Promise<void> => (await views()).showLoadingList(truck, flags),
  );
  withPrice(add("move <order> <truck>", "Move what is not yet collected to a truck", "move A17 t2 --check")).action(
    async (order, truck, flags): Promise<void> => (await changes()).moveOrder(order, truck, flags),
  );
  withPrice(
    add(
      "reorder <truck> <stops...>",
      "Put these stops first, in this order. A stop is its number in `plan show`, ORDER:pickup or ORDER:delivery",
      "reorder t1 A18:pickup A18:delivery",
      "reorder t1 1 2 4 3 --check",
    ),
  ).action(async (truck, stops, flags): Promise<void> => (await changes()).reorderStops(truck, stops, flags));
  add(
    "lock <truck> [stop]",
    "Keep trading from changing a route, or its stops up to one",
    "lock t1 A17:delivery",
  ).action(async (truck, stop, flags): Promise<void> => (await changes()).setLock(truck, stop, true, flags));
  add("unlock <truck> [stop]", "Lift every lock of a route, or those from one stop on", "unlock t1").action(
    async (truck, stop, flags): Promise<void> => (await changes()).setLock(truck, stop, false, flags),
  );
  withPrice(add("leave <truck>", "Tell a waiting truck to leave now for its next stop", "leave t1 --check")).action(
    async (truck, flags): Promise<void> => (await changes()).sendOff(truck, flags),
  );
}
