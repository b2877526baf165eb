import { expect } from "vitest";
import type { Office } from "./office.ts";
import { pallet } from "./road.ts";
import { addTruck, Truck } from "./truck.ts";

/** What the day's orders have come to by its end. */
export const ORDER_STATES = {
  done: "delivered",
  handed: "underway",
  aboard: "underway",
  awaited: "awarded",
  held: "open",
  hopeless: "cancelled",
  dropped: "cancelled",
};

export const BACKUP = "day.backup";
export const UNSENT_NOTE = "the tow truck is late";

/** What people took away from the day, and will come back with. */
export interface Keepsakes {
  operatorSecret: string;
  revokedSecret: string;
  webhookSecret: string;
  cookie: string;
  trackingPath: string;
}

async function setUpOffice(office: Office, webhookUrl: string): Promise<Omit<Keepsakes, "trackingPath">> {
  const [operator, revoked] = [
    await office.run("operator.add", { id: "erp" }),
    await office.run("operator.add", { id: "leaver" }),
  ];
  await office.run("operator.revoke", { id: "leaver" });
  const webhook = await office.run("webhook.add", { url: webhookUrl, kinds: ["delivered"] });
  await office.run("place.add", { name: "Северный склад", lat: 0.5001, lon: 20.0001 });
  await office.run("road.close", { road: "mill-lane" });
  const signIn = { method: "POST", headers: {}, body: JSON.stringify({ secret: operator.secret }) };
  const [cookie] = (await office.fetch("/session", signIn)).headers.getSetCookie()[0].split(";");
  return { operatorSecret: operator.secret, revokedSecret: revoked.secret, webhookSecret: webhook.secret, cookie };
}

/**
 * Plays a day with the office's version of the programs, and stops them in the middle of it. Truck "broken" stands at km10, where it
 * has left cargo for "carrier", and has a report that it could not send. "carrier" is at km20 with a pallet on board,
 * and has not had the letter that takes a cancelled order from it. "spare" stands at km40, with no work.
 */
export async function playWorkingDay(office: Office, webhookUrl: string): Promise<Keepsakes> {
  const { programs } = office;
  const keepsakes = await setUpOffice(office, webhookUrl);
  const add = async (order: ReturnType<typeof pallet>, state: string): Promise<void> => {
    await office.run("order.add", { orders: [order] });
    await office.orderReaches(order.id, state);
  };
  const carrier = new Truck(office, "carrier");
  const limits = ["--cost-per-km=1.5", "--skills=cold", "--end=km40", "--height-m=3.5", "--weight-kg=12000"];
  const [broken] = await Promise.all([addTruck(office, "broken", programs, "km0"), carrier.register(...limits)]);
  broken.mayDriveTo.add("km10");
  await add(pallet("done", "km0", "km10", { revenue: 120 }), "delivered");
  await add(pallet("handed", "km10", "km30"), "underway");

  await carrier.switchOn(programs, "km20");
  await add(pallet("aboard", "km20", "km30", { needs: ["cold"], lateCostPerHour: 7 }), "underway");
  await office.run("truck.breakdown", { id: "broken", note: "flat tyre" });
  const left = expect.arrayContaining([expect.objectContaining({ kind: "left" })]);
  await office.until("order.show", { id: "handed" }, { events: left });
  for (const id of ["awaited", "dropped"]) await add(pallet(id, "km30", "km40", { truck: "carrier" }), "awarded");
  await office.until("truck.show", { id: "carrier" }, { stopCount: 7 });

  for (const id of ["held", "hopeless"]) {
    await office.run("order.add", { orders: [pallet(id, "km0", "km10", { needs: ["crane"] })] });
    await office.until("order.show", { id }, { reason: expect.stringContaining("crane") });
  }
  // No later auction replaces the refusals in this one's history.
  await office.run("order.cancel", { id: "hopeless" });
  await office.run("truck.incident", { id: "carrier", note: "a cracked mirror" });
  await new Truck(office, "spare").register();
  await carrier.stopAgent();
  await office.run("order.cancel", { id: "dropped" });
  expect(await office.lettersWaiting()).toBeGreaterThan(0);
  const { url } = await office.run("order.link", { id: "aboard" });
  await programs.run("haulbid", "backup", `--data=${office.data}`, `${office.folder}/${BACKUP}`);

  await office.dispatcher.stop();
  await programs.run("haulbid-agent", "report", "incident", UNSENT_NOTE, `--config=${broken.settings}`);
  await office.stop();
  return { ...keepsakes, trackingPath: new URL(url).pathname };
}
