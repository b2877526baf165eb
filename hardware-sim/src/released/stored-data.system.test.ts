import { rmSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { eventually } from "../system/testing/programs.ts";
import { BUILD_TIMEOUT_MS, buildRelease } from "./testing/build.ts";
import { losses, withoutAdditions } from "./testing/losses.ts";
import { type Json, Office, openOffice } from "./testing/office.ts";
import { type Programs, TODAY } from "./testing/programs.ts";
import { Receiver } from "./testing/receiver.ts";
import { type Exchange, httpDoor, mqttDoor, Recorder } from "./testing/recorder.ts";
import { RELEASES } from "./testing/releases.ts";
import { fetchEveryRoute, giveEveryCommand, heldAgain, readBooks } from "./testing/requests.ts";
import { letDrive, Truck } from "./testing/truck.ts";
import { BACKUP, type Keepsakes, playWorkingDay, UNSENT_NOTE } from "./testing/working-day.ts";

const TEN_DAYS = 10 * 86_400;

/** Those of its OpenAPI document, named as a recorder names them. */
async function operationsOf(office: Office): Promise<string[]> {
  const { paths }: Json = await (await office.fetch("/api/openapi.json")).json();
  return Object.entries<object>(paths)
    .flatMap(([path, methods]) => Object.keys(methods).map((method) => `${method.toUpperCase()} ${path}`))
    .map((operation) => operation.replace("POST /api/v1/", ""));
}

const isCommand = (operation: string) => !operation.includes(" ");

describe.each(RELEASES)("with what release $version has stored", (release) => {
  const receiver = new Receiver();
  let [released, day, kept, operations] = [] as unknown as [Programs, Office, Keepsakes, string[]];

  beforeAll(async () => {
    released = await buildRelease(release);
    await receiver.open();
    day = new Office({ flags: ["--no-trading"] });
    await day.start(released);
    operations = await operationsOf(day);
    kept = await playWorkingDay(day, receiver.url);
  }, BUILD_TIMEOUT_MS);
  afterAll(async () => {
    receiver.close();
    await day?.remove();
  });

  /** A fleet's clock stands at its start until that time comes, so both versions answer at the same instant. */
  const stillCopy = () =>
    openOffice({ copyOf: day, pace: { start: day.pace.start + TEN_DAYS, speed: 1 }, flags: ["--no-trading"] });

  /**
   * The release records a held order anew when it starts, and today's dispatcher leaves it as it stands. So that both
   * answer from the same books, the release starts once on today's copy too, and makes the backup again.
   */
  async function asRestarted(office: Office): Promise<void> {
    await heldAgain(await office.start(released));
    rmSync(join(office.folder, BACKUP));
    await released.run("haulbid", "backup", `--data=${office.data}`, join(office.folder, BACKUP));
    await office.stop();
  }

  /** Plays a script with the release and with today's programs, each on its own copy of the day. */
  async function expectSameAnswers(
    script: (office: Office, programs: Programs) => Promise<Recorder>,
    alsoVaries: string[] = [],
  ) {
    const plays = [released, TODAY].map((programs) => script(stillCopy(), programs));
    await Promise.allSettled(plays);
    const [before, now] = (await Promise.all(plays)).map(({ exchanges }) => exchanges);
    const lost = before.flatMap(({ operation, args, answer, varies }, index) => {
      const fresh = { ...now[index].answer, result: withoutAdditions(answer.result, now[index].answer.result) };
      return losses(answer, fresh, [...varies, ...alsoVaries]).map(
        (loss) => `${operation} ${JSON.stringify(args)} → ${loss}`,
      );
    });
    expect(lost).toEqual([]);
    return before;
  }

  async function restore(office: Office, programs: Programs): Promise<Json> {
    rmSync(office.data, { recursive: true });
    const args = ["restore", `--data=${office.data}`, "--json", join(office.folder, BACKUP)];
    return JSON.parse(await programs.run("haulbid", ...args));
  }

  async function expectSecretsKept(office: Office) {
    expect((await office.post("fleet.status", {}, kept.operatorSecret)).status).toBe(200);
    expect((await office.post("fleet.status", {}, kept.revokedSecret)).status).toBe(401);
  }

  test.each([
    ["HTTP", httpDoor],
    ["MQTT", mqttDoor],
  ])("its requests over %s, good and bad, get all their old fields, values and texts", async (_, door) => {
    const commands = operations.filter(isCommand);
    const exchanges = await expectSameAnswers(async (office, programs) => {
      if (programs === TODAY) await asRestarted(office);
      const ask = new Recorder(office, await door(await office.start(programs)));
      await readBooks(ask);
      await fetchEveryRoute(ask, kept);
      await new Truck(office, "spare").switchOn(programs, "km40");
      await giveEveryCommand(ask, commands, receiver.url);
      return ask;
    });
    const missing = (wanted: string[], isWanted: (exchange: Exchange) => boolean) =>
      wanted.filter((operation) => !exchanges.some((one) => one.operation === operation && isWanted(one)));
    expect(commands).toContain("order.add");
    expect(missing(operations, ({ isRefusal }) => !isRefusal)).toEqual([]);
    expect(missing(commands, ({ isRefusal }) => isRefusal)).toEqual([]);
  });

  test("its backup is restored whole", async () => {
    // A restore has the numbers of later events leap ahead, by the real clock.
    const leaping = ["result.events.*.seq", "result.webhooks.*.behind"];
    await expectSameAnswers(async (office, programs) => {
      if (programs === TODAY) {
        await restore(office, released);
        await asRestarted(office);
      }
      expect(await restore(office, programs)).toMatchObject({ orders: 7, trucks: 3 });
      const ask = new Recorder(office, await httpDoor(await office.start(programs)));
      await readBooks(ask);
      await expectSecretsKept(office);
      return ask;
    }, leaping);
  });

  test("today's dispatcher and agents finish the day, on its ledger, settings and truck databases", async () => {
    const office = await openOffice({ copyOf: day }).start(TODAY);
    receiver.secret = kept.webhookSecret;
    onTestFinished(() => {
      receiver.secret = undefined;
    });
    expect(await office.lettersWaiting()).toBeGreaterThan(0);
    await expectSecretsKept(office);
    expect((await office.fetch("/session", { headers: { cookie: kept.cookie } })).status).toBe(200);

    const [carrier] = await Promise.all([
      new Truck(office, "carrier").switchOn(TODAY, "km20", 1),
      new Truck(office, "broken").switchOn(TODAY, "km10"),
    ]);
    await office.until("truck.show", { id: "carrier" }, { stopCount: 5, aboard: { pallets: 1 } });
    letDrive(carrier);
    for (const id of ["aboard", "handed", "awaited"]) await office.orderReaches(id, "delivered");
    expect(carrier.jobsDone.toSorted()).toEqual([
      "collect of handed at km10",
      "delivery of aboard at km30",
      "delivery of awaited at km40",
      "delivery of handed at km30",
      "pickup of awaited at km30",
    ]);
    expect(await office.run("truck.show", { id: "carrier" })).toMatchObject({
      capacity: { pallets: 10 },
      costPerKm: 1.5,
      skills: ["cold"],
      vehicle: { heightM: 3.5, weightKg: 12_000 },
      end: { id: "km40" },
      mapDiffers: false,
    });
    const unsent = expect.objectContaining({ truck: "broken", text: expect.stringContaining(UNSENT_NOTE) });
    const { alerts } = await office.until("alert.list", {}, { alerts: expect.arrayContaining([unsent]) });
    // A unit that had lost its database would be given its route by the ledger, and deliver all the same.
    expect(alerts.filter(({ kind }: Json) => ["restored", "mismatch", "duplicate"].includes(kind))).toEqual([]);
    expect(await (await office.fetch(`${kept.trackingPath}/state`)).json()).toMatchObject({ state: "delivered" });
    await eventually(async () => {
      expect(await office.lettersWaiting()).toBe(0);
      expect(new Set(receiver.posts.map(({ data }) => data.order))).toEqual(
        new Set(["done", "aboard", "handed", "awaited"]),
      );
    });
  });
});
