import { NotFoundError } from "@haulbid/shared/input/errors";
import { because } from "@haulbid/shared/reasons/reason";
import * as z from "zod";
import { command } from "../../core/command.ts";
import { pageSize } from "../../core/paging.ts";
import { type Alert, alertsOf } from "./alerts.ts";

export const alertList = command({
  about: "What wants a person's eye, most urgent first, each with the command that clears it.",
  role: "read-only",
  args: z.strictObject({ limit: pageSize }),
  run: (context, { limit }): { alerts: Alert[]; total: number } => alertsOf(context, limit),
});

export const alertClear = command({
  about: "Clears an alert whose action is this command. The others go when their cause does.",
  args: z.strictObject({ id: z.string().max(200) }),
  run({ ledger, fleet }, { id }): { id: string } {
    const benched = /^(?:unreliable|standing|released):(.*)$/.exec(id)?.[1];
    if (benched === undefined ? ledger.alerts.clear(Number(id)) : fleet.reliability.reinstate(benched)) return { id };
    throw new NotFoundError(because("alert.unknown", { id }));
  },
});
