import { randomInt } from "node:crypto";
import { ConflictError, NotFoundError } from "@haulbid/shared/input/errors";
import { type Place, positionOf } from "@haulbid/shared/model/place";
import { AGENT_SETTINGS_FORMAT, type TruckSettings } from "@haulbid/shared/model/truck-settings";
import { name } from "@haulbid/shared/model/units";
import type { Pace } from "@haulbid/shared/runtime/clock";
import type { Login } from "@haulbid/shared/runtime/login";
import * as z from "zod";
import { type CommandContext, type Contact, command } from "../../core/command.ts";
import { inState, piecesIn } from "../../core/ledger/part-table.ts";
import { releaseWork, requireTruck } from "../../core/ledger/truck-entries.ts";
import type { Addition } from "../orders/commands.ts";
import { truckAdd } from "../trucks/commands.ts";
import type { MemberRole } from "./access.ts";
import { isLoopback } from "./exposure.ts";

/** A secret is shown this once. */
export type NewLogin = Login & { secret: string };

/** A whole settings file for an agent. */
export interface NewSettings extends TruckSettings, NewLogin {
  format: typeof AGENT_SETTINGS_FORMAT;
  gps: { port: string };
  clock?: Pace;
  cab?: { host: string; code: string };
}

export interface OperatorView {
  id: string;
  revoked: boolean;
  changedAt: number;
}

const USUAL_GPS_PORT = "/dev/ttyUSB0";
const PAIRING_DIGITS = 8;
const byId = z.strictObject({ id: name });

function issue({ access, contact }: CommandContext, role: MemberRole, id: string): NewLogin {
  const { fleet, broker, certificate } = contact;
  return { id, fleet, broker, secret: access.issue(role, id), certificate };
}

/** A real truck's driver pairs a phone with the unit. One on the dispatcher's own machine opens nothing to others. */
function cabFor({ broker }: Contact): NewSettings["cab"] {
  if (isLoopback(new URL(broker).hostname)) return undefined;
  return { host: "0.0.0.0", code: String(randomInt(10 ** PAIRING_DIGITS)).padStart(PAIRING_DIGITS, "0") };
}

/** An agent knows the map's places, but not those that operators have saved. */
function endForAgent({ ledger, map }: CommandContext, { id, end }: TruckSettings): TruckSettings["end"] {
  if (typeof end !== "string") return end;
  const place = requireTruck(ledger, id).truck.end as Place;
  return map.places.has(place.id) ? place.id : positionOf(place);
}

function operatorsOf({ access }: CommandContext): OperatorView[] {
  return access
    .all()
    .filter(({ role }): boolean => role === "operator")
    .map(({ id, hash, changedAt }): OperatorView => ({ id, revoked: hash === null, changedAt }));
}

/** Whoever ended their own secret would be cut off before the answer, and the fleet might be left with no operator. */
function requireOtherOperator(context: CommandContext, id: string): void {
  if (!operatorsOf(context).some((operator): boolean => operator.id === id)) {
    throw new NotFoundError(`There is no operator "${id}". \`haulbid operator list\` shows the operators.`);
  }
  if (id === context.operator || (context.access.has("operator", id) && context.access.count("operator") === 1)) {
    throw new ConflictError(`You are signed in as "${id}". Add another operator, and do this as that one.`);
  }
}

export const ACCESS_COMMANDS = {
  "truck.add": command({
    about: `${truckAdd.about} A new or replaced truck gets \`settings\`: its agent's file, with a new secret.`,
    args: truckAdd.args,
    run(context, args): Addition & { settings?: NewSettings } {
      const addition = truckAdd.run(context, args);
      const { replace, ...truck } = args;
      if (!addition.added && !replace) return addition;
      const unit = {
        end: endForAgent(context, truck),
        gps: { port: USUAL_GPS_PORT },
        clock: context.pace,
        cab: cabFor(context.contact),
      };
      const login = issue(context, "truck", truck.id);
      return { ...addition, settings: { format: AGENT_SETTINGS_FORMAT, ...truck, ...unit, ...login } };
    },
  }),
  "truck.renew": command({
    about: "Gives a truck a new secret, even after a revocation. The old one stops working; its work stays.",
    args: byId,
    run(context, { id }): NewLogin {
      requireTruck(context.ledger, id);
      return issue(context, "truck", id);
    },
  }),
  "truck.revoke": command({
    about: "Shuts a truck out at once, and offers its uncollected work to others.",
    args: byId,
    run(context, { id }): { id: string; piecesAboard: number } {
      requireTruck(context.ledger, id);
      context.access.revoke("truck", id);
      releaseWork(context.ledger, id, "it was revoked");
      return { id, piecesAboard: piecesIn(inState(context.ledger.parts.ofTruck(id), "aboard")) };
    },
  }),
  "broker.show": command({
    about: "The broker's address and certificate as trucks get them, and whether it is the embedded one.",
    args: z.strictObject({}),
    run: ({ contact }): Contact => contact,
  }),
  "operator.add": command({
    about: "Adds an operator, and returns the secret for MQTT, the HTTP API and the browser.",
    args: byId,
    run(context, { id }): NewLogin {
      if (!context.access.has("operator", id)) return issue(context, "operator", id);
      throw new ConflictError(`id: operator "${id}" exists; choose another name, or renew that one's secret`);
    },
  }),
  "operator.list": command({
    about: "Lists operators in the order in which they were added.",
    args: z.strictObject({}),
    run: (context): { operators: OperatorView[] } => ({ operators: operatorsOf(context) }),
  }),
  "operator.renew": command({
    about: "Gives another operator a new secret. The old one stops working.",
    args: byId,
    run(context, { id }): NewLogin {
      requireOtherOperator(context, id);
      return issue(context, "operator", id);
    },
  }),
  "operator.revoke": command({
    about: "Shuts another operator out at once.",
    args: byId,
    run(context, { id }): { id: string } {
      requireOtherOperator(context, id);
      context.access.revoke("operator", id);
      return { id };
    },
  }),
};
