import { UserError } from "@haulbid/shared/input/errors";
import { validate } from "@haulbid/shared/input/validate";
import type * as z from "zod";
import type { Command, CommandContext } from "../core/command.ts";
import { HTTP_COMMANDS } from "../doors/http/commands.ts";
import { ACCESS_COMMANDS } from "./access/commands.ts";
import { alertClear, alertList } from "./alerts/commands.ts";
import { FIGURE_COMMANDS } from "./figures/commands.ts";
import { fleetStatus, placeList } from "./figures/fleet-commands.ts";
import { eventList, orderAdd, orderCancel, orderList, orderReserve, orderShow } from "./orders/commands.ts";
import { roadClose, roadList, roadOpen } from "./roads/commands.ts";
import { SHEET_COMMANDS } from "./sheets/commands.ts";
import { truckList, truckShow } from "./trucks/commands.ts";
import { truckBreakdown, truckIncident, truckRelease, truckRepair } from "./trucks/incident-commands.ts";

/** Every operator command. Other programs rely on these names and on the fields of the results: add, never change. */
export const COMMANDS = {
  "order.add": orderAdd,
  "order.list": orderList,
  "order.show": orderShow,
  "order.cancel": orderCancel,
  "order.reserve": orderReserve,
  "event.list": eventList,
  ...ACCESS_COMMANDS,
  "truck.list": truckList,
  "truck.show": truckShow,
  "truck.breakdown": truckBreakdown,
  "truck.repair": truckRepair,
  "truck.incident": truckIncident,
  "truck.release": truckRelease,
  "alert.list": alertList,
  "alert.clear": alertClear,
  "road.close": roadClose,
  "road.open": roadOpen,
  "road.list": roadList,
  "place.list": placeList,
  "fleet.status": fleetStatus,
  ...SHEET_COMMANDS,
  ...FIGURE_COMMANDS,
  ...HTTP_COMMANDS,
} satisfies Record<string, Command>;

export type CommandName = keyof typeof COMMANDS;
export type ArgsOf<Name extends CommandName> = z.input<(typeof COMMANDS)[Name]["args"]>;
export type ResultOf<Name extends CommandName> = Awaited<ReturnType<(typeof COMMANDS)[Name]["run"]>>;

/** Checks a request from outside, and runs it. Only a command that needs the map waits. */
export async function runCommand(context: CommandContext, name: string, args: unknown): Promise<unknown> {
  if (!Object.hasOwn(COMMANDS, name)) {
    throw new UserError(`command: there is no "${name}"; use one of ${Object.keys(COMMANDS).join(", ")}`);
  }
  if (typeof (args ?? {}) !== "object" || Array.isArray(args)) throw new UserError("args: must be an object");
  const command: Command = COMMANDS[name as CommandName];
  return command.run(context, validate(command.args, args ?? {}));
}
