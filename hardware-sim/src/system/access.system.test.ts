import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { connectOperator } from "@haulbid/dispatcher/doors/cli/operator";
import { fleetCertificate } from "@haulbid/dispatcher/features/access/fleet-certificate";
import { anOrder, listen, plainClient, quietLog, startFleet, townFolder } from "@haulbid/dispatcher/testing/test-fleet";
import type { Role } from "@haulbid/shared/protocol/messages";
import { clientOptions, type Login } from "@haulbid/shared/runtime/login";
import { MqttBus } from "@haulbid/shared/runtime/mqtt-bus";
import type { MqttClient } from "mqtt";
import { describe, expect, onTestFinished, test } from "vitest";
import { fleetOn } from "./testing/closed-fleet.ts";
import { startMosquitto } from "./testing/mosquitto.ts";
import { eventually, PROGRAMS, ROOT, runBuilt, runCommand, scratchFolder } from "./testing/programs.ts";

const at = (topic: string, fleet = "main") => `haulbid/v1/${fleet}/${topic}`;
const ORDER = JSON.stringify({ id: "r1", command: "order.add", args: { orders: [anOrder("stray")] } });
const presenceOf = (id: string) => ({
  online: true as const,
  truck: { id, capacity: {}, costPerKm: 1, skills: [] },
  mapVersion: "any",
});

const closing = (client: MqttClient) => new Promise<void>((resolve) => client.once("close", resolve));

/** Resolves once the broker has dealt with the message, by taking it or by closing on its sender. */
async function publish(login: Login, role: Role, topic: string, payload = "{}") {
  const client = await plainClient(login, role);
  await Promise.race([client.publishAsync(topic, payload, { qos: 2 }).catch(() => {}), closing(client)]);
}

function truckBus(login: Login) {
  const bus = new MqttBus({ ...login, role: "truck", log: quietLog, startFleet, townFolder });
  const failures: string[] = [];
  bus.failed.on((cause) => failures.push(cause));
  let greeting = 0;
  bus.onConnect(() => bus.send("presence", { ...presenceOf(login.id), greeting: ++greeting }));
  bus.connect();
  onTestFinished(() => bus.close());
  return { bus, failures };
}

describe.each(["aedes", "Mosquitto"])("on %s", (kind) => {
  const start = async () => fleetOn(kind === "aedes" ? undefined : await startMosquitto());

  test("no one gets in without a secret, with a wrong one, or with another's", async () => {
    const { addTruck, login } = await start();
    const [t1, t2] = [await addTruck("t1"), await addTruck("t2")];
    for (const [who, role, changes] of [
      [t1, "truck", { username: undefined, password: undefined }],
      [{ ...t1, secret: undefined }, "truck"],
      [{ ...t1, secret: "0".repeat(48) }, "truck"],
      [{ ...t1, secret: t2.secret }, "truck"],
      [{ ...t1, fleet: "other" }, "truck"],
      [{ ...login, secret: t1.secret }, "operator"],
      [login, "dispatcher"],
    ] as const) {
      await expect(plainClient(who, role, changes)).rejects.toThrow(/Not authorized|Bad username/);
    }
    expect((await plainClient(t1, "truck")).connected).toBe(true);
  });

  test("a truck speaks only as itself, and gives no commands", async () => {
    const { addTruck, operator } = await start();
    const [t1, t2] = [await addTruck("t1"), await addTruck("t2")];
    const heard = await listen(await plainClient(t2, "truck"), [
      at("truck/#"),
      at("dispatcher/call"),
      at("+/to-truck/#"),
    ]);
    for (const topic of [
      "truck/t2/bid",
      "truck/t3/to-truck/t2/plan",
      "dispatcher/call",
      "dispatcher/to-truck/t2/offer",
    ]) {
      await publish(t1, "truck", at(topic));
    }
    for (const name of ["admin", "t1"]) await publish(t1, "truck", at(`operator/${name}/request`), ORDER);
    const own = [at("truck/t1/bid"), at("truck/t1/to-truck/t2/plan")];
    for (const topic of own) await publish(t1, "truck", topic);
    await eventually(() => expect(heard).toEqual(own));
    expect((await operator.run("order.list", {})).orders).toEqual([]);
  });

  test("each hears the fleet's news and its own inbox, whatever it subscribes to", async () => {
    const { addTruck, addOperator, login, operator } = await start();
    const [t1, t2, t3, ann] = [
      await addTruck("t1"),
      await addTruck("t2"),
      await addTruck("t3"),
      await addOperator("ann"),
    ];
    const everything = ["#", "$SYS/#", at("dispatcher/to-operator/admin/reply")];
    const byTruck = await listen(await plainClient(t1, "truck", { clean: false }), everything);
    const byAnn = await listen(await plainClient(ann, "operator"), everything);
    await operator.run("operator.list", {});
    await publish(ann, "operator", at("operator/admin/request"), ORDER);
    await publish(login, "operator", at("truck/t2/position"));
    for (const topic of ["to-truck/t3/plan", "to-truck/t1/plan", "bid"])
      await publish(t2, "truck", at(`truck/t2/${topic}`));
    await publish(t3, "truck", at("truck/t3/route"));
    const news = ["dispatcher/status", "dispatcher/roads", "truck/t2/bid", "truck/t3/route"].map((topic) => at(topic));
    await eventually(() => expect(new Set(byTruck)).toEqual(new Set([...news, at("truck/t2/to-truck/t1/plan")])));
    await eventually(() => expect(new Set(byAnn)).toEqual(new Set(news)));
    expect((await operator.run("order.list", {})).orders).toEqual([]);
  });

  test("an id full of wildcards and separators gives no more rights than any other", async () => {
    const { addTruck, operator } = await start();
    const ids = ["+", "#", "a/b", "a%2Fb", "Łódź: 7 "];
    const logins = [];
    for (const id of ids) logins.push(await addTruck(id));
    await addTruck("t1");
    await publish(logins[0], "truck", at("truck/t1/presence"), JSON.stringify(presenceOf("t1")));
    for (const login of logins) truckBus(login);
    const online = async () => (await operator.run("truck.list", {})).trucks.filter(({ state }) => state === "online");
    await eventually(async () => expect((await online()).map(({ id }) => id)).toEqual(ids));
  });

  test("a truck cannot end another's connection, nor leave a last will in its name", async () => {
    const { addTruck, stateOf } = await start();
    const [t1, t2] = [await addTruck("t1"), await addTruck("t2")];
    const { failures } = truckBus(t1);
    await eventually(async () => expect(await stateOf("t1")).toBe("online"));
    const { clientId } = clientOptions({ ...t1, secret: t2.secret }, "truck", "");
    await plainClient(t2, "truck", { clientId });
    const will = { topic: at("truck/t1/presence"), payload: Buffer.from('{"online":false}') };
    (await plainClient(t2, "truck", { will }).catch(() => undefined))?.stream.destroy();
    truckBus(t2);
    await eventually(async () => expect(await stateOf("t2")).toBe("online"));
    expect([await stateOf("t1"), failures]).toEqual(["online", []]);
  });

  test("two copies of one unit, which evict each other, say so", async () => {
    const { addTruck, operator } = await start();
    const t1 = await addTruck("t1");
    for (const { failures } of [truckBus(t1), truckBus(t1)]) {
      await eventually(() => expect(failures.at(-1)).toContain("a copy of these settings"));
    }
    const alerts = async () => (await operator.run("alert.list", {})).alerts.map(({ kind }) => kind);
    await eventually(async () => expect(await alerts()).toContain("duplicate"));
  });

  test("a revoked truck is offline and unheard at once, and is told why; a new secret lets it back", async () => {
    const { addTruck, operator, stateOf, admit } = await start();
    const t1 = await addTruck("t1");
    const { bus, failures } = truckBus(t1);
    await eventually(async () => expect(await stateOf("t1")).toBe("online"));
    await operator.run("truck.revoke", { id: "t1" });
    bus.send("presence", presenceOf("t1"));
    await publish(t1, "truck", at("truck/t1/presence"), JSON.stringify(presenceOf("t1"))).catch(() => {});
    expect(await stateOf("t1")).toBe("offline");
    await admit();
    await eventually(() => expect(failures.at(-1)).toContain("revoked"));
    truckBus(await operator.run("truck.renew", { id: "t1" }));
    await admit();
    await eventually(async () => expect(await stateOf("t1")).toBe("online"));
    expect(bus.isConnected).toBe(false);
  });

  test("a revoked operator's commands are not run, and a renewed secret ends the old one's connections", async () => {
    const { addOperator, operator, admit } = await start();
    const [ann, bob] = [await addOperator("ann"), await addOperator("bob")];
    const closed = [closing(await plainClient(ann, "operator")), closing(await plainClient(bob, "operator"))];
    await operator.run("operator.revoke", { id: "ann" });
    await publish(ann, "operator", at("operator/ann/request"), ORDER).catch(() => {});
    expect((await operator.run("order.list", {})).orders).toEqual([]);
    const renewed = await operator.run("operator.renew", { id: "bob" });
    await admit();
    await Promise.all(closed);
    for (const old of [ann, bob]) await expect(connectOperator(old)).rejects.toThrow("revoked");
    await (await connectOperator(renewed)).close();
  });

  test("mosquitto_pub submits an order by the very lines of the docs", async () => {
    const { options, admit, operator } = await start();
    const section = readFileSync(join(ROOT, "docs/access.md"), "utf8").split("## Mosquitto's clients")[1];
    const [setUp, submit, ask] = [...section.matchAll(/```sh\n(.*?)```/gs)].map(([, lines]) => lines);
    const folder = scratchFolder();
    const haulbid = `haulbid() { "${process.execPath}" "${PROGRAMS}/haulbid.js" "$@"; }`;
    const run = async (lines: string) => {
      const prelude = [`cd "${folder}"`, haulbid, `export HAULBID_LOGIN="${options.data}/operator.json"`];
      const shell = runCommand("sh", ["-ec", [...prelude, lines].join("\n")]);
      expect(await shell.exitCode, shell.output()).toBe(0);
      return shell.output();
    };
    await run(setUp);
    await admit();
    await run(submit);
    await eventually(() => operator.run("order.show", { id: "A18" }));
    expect(JSON.parse(await run(ask))).toMatchObject({ id: "r2", ok: true, result: { id: "A18", state: "open" } });
  });
});

test("a fleet runs on a Mosquitto with TLS, and waits until its users are written", async () => {
  const { data } = townFolder();
  await fleetCertificate(data, ["127.0.0.1"]);
  const mosquitto = await startMosquitto(join(data, "server.pem"));
  const flags = [`--data=${data}`, `--broker=${mosquitto.url}`, `--broker-ca=${data}/fleet.crt`, "--http-port=0"];
  const dispatcher = runBuilt("haulbid", "dispatcher", ...flags);
  await eventually(() => expect(dispatcher.output()).toContain("haulbid broker users"));
  const { passwords, acl } = mosquitto.files;
  const users = runBuilt("haulbid", "broker", "users", data, "--passwords", passwords, "--acl", acl);
  expect([await users.exitCode, users.output()]).toEqual([0, expect.stringContaining("2 users of fleet main")]);
  await mosquitto.reload();
  await eventually(() => expect(dispatcher.output()).toContain(`connected to ${mosquitto.url}`));
  const added = runBuilt(
    "haulbid",
    "operator",
    "add",
    "ann",
    `--login=${data}/operator.json`,
    `--out=${data}/ann.json`,
  );
  expect([await added.exitCode, added.output()]).toEqual([0, expect.stringContaining("reload the broker")]);
});

test("fleets on one Mosquitto neither hear nor reach one another, and its other users are kept", async () => {
  const mosquitto = await startMosquitto();
  const { passwords, acl } = mosquitto.files;
  await once(runCommand("mosquitto_passwd", ["-b", passwords, "meter", "example"]).process, "close");
  writeFileSync(acl, "user meter\r\ntopic meters/#\r\n");
  const [north, south] = await Promise.all([fleetOn(mosquitto, "north"), fleetOn(mosquitto, "south")]);
  const [northern, southern] = [await north.addTruck("t1"), await south.addTruck("t1")];
  const heard = await listen(await plainClient(south.login, "operator"));
  await publish(north.login, "operator", at("operator/admin/request", "south"), ORDER);
  await publish(northern, "truck", at("truck/t1/bid", "south"));
  await publish(northern, "truck", at("truck/t1/bid", "north"));
  await north.operator.run("order.add", { orders: [anOrder("a")] });
  await publish(southern, "truck", at("truck/t1/route", "south"));
  const southernNews = ["dispatcher/status", "dispatcher/roads", "truck/t1/route"].map((topic) => at(topic, "south"));
  await eventually(() => expect(new Set(heard)).toEqual(new Set(southernNews)));
  expect((await south.operator.run("order.list", {})).orders).toEqual([]);

  const meter = await plainClient(northern, "truck", { username: "meter", password: "example" });
  const byMeter = await listen(meter);
  meter.publish("meters/1", "7");
  await eventually(() => expect(byMeter).toEqual(["meters/1"]));
  expect(readFileSync(passwords, "utf8")).not.toContain(northern.secret);
});

test("a retained presence that outlives its truck is not believed", async () => {
  const { addTruck, stateOf, stop, options } = await fleetOn(await startMosquitto());
  const gone = await plainClient(await addTruck("t1"), "truck");
  await gone.publishAsync(at("truck/t1/presence"), JSON.stringify(presenceOf("t1")), { retain: true, qos: 1 });
  await eventually(async () => expect(await stateOf("t1")).toBe("online"));
  await gone.endAsync();
  await stop();
  const { operator } = await startFleet(options);
  expect((await operator.run("truck.show", { id: "t1" })).state).toBe("unknown");
});
