import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { orderReaches, pallets, startFleet } from "./testing/fleet.ts";
import { eventually, runBuilt, runCommand, scratchFolder } from "./testing/programs.ts";

test("a truck serves the agent that its printed command starts, and picks up its route when started again", async () => {
  const [fleet, dir] = [await startFleet(), scratchFolder()];
  const flags = [
    "--login",
    fleet.loginPath,
    "--map",
    fleet.mapPath,
    "--dir",
    dir,
    "--protocol",
    "modbus",
    "--at",
    "km10",
  ];
  const first = runBuilt("haulbid-sim", "truck", ...flags);
  const printed = await eventually(() => (first.output().match(/node .* run --config .*/) as string[])[0]);
  runCommand("sh", ["-c", `exec ${printed}`]);
  await fleet.operator.run("order.add", { orders: [pallets("a", 3, "km10", "km40")] });
  await orderReaches(fleet, "a", "underway");

  first.process.kill("SIGINT");
  expect(await first.exitCode).toBe(0);
  runBuilt("haulbid-sim", "truck", "--login", fleet.loginPath, "--config", join(dir, "agent.json"));
  await orderReaches(fleet, "a", "delivered");
  await eventually(async () => expect(await fleet.views()).toMatchObject([{ place: { id: "km40" }, unbookedKg: 0 }]));
});

test("a truck started after its agent brings it a position, and then work", async () => {
  const [fleet, dir] = [await startFleet(), scratchFolder()];
  const config = join(dir, "t1.json");
  const settings = {
    format: "haulbid-agent/1",
    ...(await fleet.enrol({ id: "t1", capacity: {} })),
    capacity: { kg: 5000 },
    cab: { port: 0 },
    map: fleet.mapPath,
    clock: (await fleet.operator.run("fleet.status", {})).pace,
    gps: { port: join(dir, "ports", "gps") },
    scale: { port: join(dir, "ports", "scale"), protocol: "rightweigh", tareKg: 7400, factor: 1.25 },
  };
  writeFileSync(config, JSON.stringify(settings));
  runBuilt("haulbid-agent", "run", "--config", config);
  await eventually(async () => expect(await fleet.views()).toMatchObject([{ state: "online" }]));
  await fleet.operator.run("order.add", { orders: [{ ...pallets("a", 1, "km10", "km20"), load: { kg: 900 } }] });

  runBuilt("haulbid-sim", "truck", "--login", fleet.loginPath, "--config", config, "--unbooked-kg", "500");
  await orderReaches(fleet, "a", "delivered");
  expect((await fleet.views())[0].unbookedKg).toBeCloseTo(500, -1);
});

test("a truck stands in mid-leg for the break that its agent names, and then drives on", async () => {
  const [fleet, dir] = [await startFleet(), scratchFolder()];
  const config = join(dir, "t1.json");
  const settings = {
    format: "haulbid-agent/1",
    ...(await fleet.enrol({ id: "t1", capacity: {} })),
    capacity: {},
    hours: { driveBeforeBreak: 1200, break: 1800, drivePerDay: 30_000, dayLength: 40_000, dailyRest: 30_000 },
    margins: { reserve: 0 },
    cab: { port: 0, unattended: true },
    map: fleet.mapPath,
    clock: (await fleet.operator.run("fleet.status", {})).pace,
    gps: { port: join(dir, "gps") },
  };
  writeFileSync(config, JSON.stringify(settings));
  runBuilt("haulbid-agent", "run", "--config", config);
  runBuilt("haulbid-sim", "truck", "--login", fleet.loginPath, "--config", config, "--at", "km10");
  await fleet.operator.run("order.add", { orders: [pallets("a", 1, "km10", "km40")] });
  await eventually(async () => {
    const [{ task, position }] = await fleet.views();
    const pause = task?.kind === "drive" ? task.pause : undefined;
    expect(position?.time).toBeGreaterThan(pause?.from ?? Infinity);
    expect([pause?.kind, position?.fix?.speedKmh]).toEqual(["break", 0]);
  });
  await orderReaches(fleet, "a", "delivered");
});

test("settings that read their GPS from gpsd are refused, with the fix", async () => {
  const [fleet, config] = [await startFleet(), join(scratchFolder(), "t1.json")];
  const settings = { format: "haulbid-agent/1", id: "t1", capacity: {}, broker: fleet.url, gps: { gpsd: {} } };
  writeFileSync(config, JSON.stringify(settings));
  const truck = runBuilt("haulbid-sim", "truck", "--login", fleet.loginPath, "--config", config);
  expect(await truck.exitCode).toBe(1);
  expect(truck.output()).toContain("Set gps.port to a path such as");
});
