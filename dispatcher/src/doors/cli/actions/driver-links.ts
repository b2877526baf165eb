import type { TruckSettings } from "@haulbid/shared/model/truck-settings";
import type { Operator } from "../operator.ts";
import type { DataFlags } from "../options.ts";
import { qrText } from "../text/qr-text.ts";
import { printJson, printLines, warn } from "./output.ts";
import { withOperator } from "./requests.ts";
import { remindOfBroker } from "./secret-files.ts";

async function printLink(operator: Operator, id: string): Promise<void> {
  const [{ url, tracker, qr }, { hosted }] = await Promise.all([
    operator.run("truck.link", { id }),
    operator.run("truck.show", { id }),
  ]);
  if (process.stdout.isTTY) process.stdout.write(qrText(qr));
  printLines([
    [`The driver's link: ${url}`],
    ["Whoever has it can see this truck's route and report for it. `haulbid truck unlink` withdraws it."],
    [`For a tracker or the Traccar Client app, with any device id: ${tracker.url}`],
  ]);
  if (hosted && !hosted.hostOnline) warn(`Host ${hosted.host} is not running, so the link does not open yet.`);
}

export function addHostedTruck(
  truck: TruckSettings,
  flags: DataFlags & { host: string; replace?: boolean },
): Promise<void> {
  const [{ id }, { host, replace }] = [truck, flags];
  return withOperator(flags, async (operator): Promise<void> => {
    const result = await operator.run("truck.add", { ...truck, host, replace });
    if (result.link) await remindOfBroker(operator);
    if (flags.json) return printJson(result);
    const done = result.added ? "Added" : "Replaced";
    printLines([[result.link ? `${done} truck ${id} on host ${host}.` : `Truck ${id} is on host ${host} already.`]]);
    await printLink(operator, id);
  });
}

export function showLink(id: string, flags: DataFlags): Promise<void> {
  return withOperator(flags, async (operator): Promise<void> => {
    if (flags.json) printJson(await operator.run("truck.link", { id }));
    else await printLink(operator, id);
  });
}

export function withdrawLink(id: string, flags: DataFlags & { only?: "page" | "tracker" }): Promise<void> {
  return withOperator(flags, async (operator): Promise<void> => {
    const result = await operator.run("truck.unlink", { id, only: flags.only });
    if (!result.confirmed) warn("Its host has not confirmed this. Until it hears of it, it may honour the old one.");
    if (flags.json) return printJson(result);
    const what = { page: "link", tracker: "tracker's address", both: "link and the tracker's address" };
    printLines([
      [`Withdrew the ${what[flags.only ?? "both"]} of truck ${id}. See the new with \`haulbid truck link\`.`],
    ]);
  });
}
