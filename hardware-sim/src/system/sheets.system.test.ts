import { execFile } from "node:child_process";
import { readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { workbook } from "@haulbid/dispatcher/features/sheets/testing/workbook";
import { MAX_MESSAGE_BYTES } from "@haulbid/shared/protocol/messages";
import { expect, test } from "vitest";
import { orderReaches, startFleet } from "./testing/fleet.ts";
import { eventually, PROGRAMS, scratchFolder } from "./testing/programs.ts";

function haulbid(login: string, ...args: string[]): Promise<{ code: unknown; stdout: string; stderr: string }> {
  const env = { ...process.env, HAULBID_LOGIN: login, TZ: "Europe/Berlin" };
  return new Promise((resolve) => {
    execFile(process.execPath, [join(PROGRAMS, "haulbid.js"), ...args], { env }, (error, stdout, stderr) => {
      resolve({ code: error?.code ?? 0, stdout, stderr });
    });
  });
}

function saved(content: string | Buffer): string {
  const path = join(scratchFolder(), "orders");
  writeFileSync(path, content);
  return path;
}

test("a check needs no dispatcher, names the flag that settles a doubt, and prints what order add reads", async () => {
  const file = saved("Order;From;To;Pallets;Due\nA;km0;km10;2;02/01/2027 10:00\n");
  const refusal = await haulbid("nowhere", "order", "import", file, "--check");
  expect(refusal).toMatchObject({
    code: 1,
    stdout: "",
    stderr: expect.stringMatching(/row 2, column E.*--date-order dmy or mdy/),
  });
  const { stdout } = await haulbid("nowhere", "order", "import", file, "--check", "--json", "--date-order", "dmy");
  expect(JSON.parse(stdout)).toMatchObject([{ id: "A", delivery: { due: "2027-01-02T09:00:00.000Z" } }]);
  const { loginPath } = await startFleet();
  expect((await haulbid(loginPath, "order", "add", "--file", saved(stdout), "--no-wait")).stdout).toContain(
    "Added order A",
  );
  expect((await haulbid(loginPath, "order", "import", file, "--date-order", "dmy")).stdout).toBe(
    "Added 0 orders; 1 there already.\n",
  );
});

test("a sheet of stops is asked about by flags, and the answer on its column is remembered until forgotten", async () => {
  const { loginPath } = await startFleet();
  const stops = (id: string) => saved(`Order,Address,Pallets,Skip penalty\n${id},km10,1,70\n`);
  const send = (id: string, ...flags: string[]) => haulbid(loginPath, "order", "import", stops(id), ...flags);
  expect((await send("A")).stderr).toMatch(
    /--column D=subcontractCost or D=lateCostPerHour or D=ignore.*--depot PLACE/s,
  );
  expect((await send("A", "--depot", "km0", "--column", "D=ignore")).stdout).toBe("Added 1 order.\n");
  const [, id] = /haulbid mapping forget (\w+)/.exec((await send("B", "--depot", "km0")).stderr) ?? [];
  expect((await haulbid(loginPath, "mapping", "list")).stdout).toMatch(
    new RegExp(`${id} +orders .* Skip penalty=ignore`),
  );
  expect((await haulbid(loginPath, "mapping", "forget", id)).stdout).toBe(`Forgot mapping ${id}.\n`);
});

test("a file larger than one message is imported whole or not at all, and exported whole", async () => {
  const { loginPath, operator } = await startFleet();
  const rows = Array.from({ length: 1100 }, (_, index) => `o${index},km0,km10,1,${"remark ".repeat(560)}\n`);
  const text = `Order,From,To,Pallets,Remark\n${rows.join("")}`;
  const file = saved(text);
  expect(statSync(file).size).toBeGreaterThan(MAX_MESSAGE_BYTES);
  expect((await haulbid(loginPath, "order", "import", saved(`${text}last,km0,moon,1,\n`))).stderr).toContain(
    "row 1102, column C",
  );
  expect((await operator.run("fleet.status", {})).orders.open).toBe(0);
  expect((await haulbid(loginPath, "order", "import", file)).stdout).toBe("Added 1,100 orders.\n");
  await haulbid(loginPath, "order", "export", "--out", file);
  expect(readFileSync(file, "utf8").trim().split("\r\n")).toHaveLength(1101);
});

test("an imported workbook is planned, delivered at a saved place, and shows in the figures and exports", async () => {
  const fleet = await startFleet();
  const run = async (...args: string[]) => (await haulbid(fleet.loginPath, ...args)).stdout;
  await fleet.addTruck({ id: "t1", capacity: { pallets: 10 }, start: "km0" });
  await run("place", "add", "Mill", "--at", "0.5,20.25");
  await fleet.ready();
  const rows = [
    ["Order", "From", "To", "Pallets", "Revenue"],
    ["A", "km10", "mill", 4, 300],
  ];
  await fleet.operator.run("order.import", { file: workbook(rows).toString("base64") });
  const timeline = async () => {
    const { entries } = await fleet.operator.run("truck.timeline", { id: "t1", from: 0, until: 1e10 });
    return entries.map(({ kind, place, load }) => `${kind} ${place?.id} ${load.pallets ?? 0}`);
  };
  await eventually(async () => expect(await timeline()).toEqual(["planned km10 4", "planned Mill 0"]));
  await orderReaches(fleet, "A", "delivered");
  await eventually(async () =>
    expect(await timeline()).toEqual(["trip km10 0", "handling km10 4", "trip Mill 4", "handling Mill 0"]),
  );
  const { km, emptyShare, profit } = (await fleet.operator.run("fleet.status", {})).totals;
  const figures = JSON.parse(await run("figures", "--from", "yesterday", "--json"));
  expect(figures).toMatchObject({ km, emptyShare, profit, revenue: 300, onTimeShare: 1 });
  for (const command of [["figures", "--from", "yesterday"], ["status"], ["truck", "show", "t1"]]) {
    expect(await run(...command)).toContain(`distance ${km.toFixed(2)}`);
  }
  const since = ["--from", "yesterday"];
  expect(await run("figures", "--by", "truck", ...since)).toMatch(
    /\nt1 +1 +0 +[\d.]+ +not counted +300\.00 .*\nTotal /,
  );
  expect(await run("figures", "--by", "customer", "--csv", ...since)).toContain("\r\n,customer,1,0,0,0,,,300,");
  expect(await run("order", "export", "--dated-by", "delivered", ...since)).toMatch(/,300,1,1,[^,]+,,t1,/);
  expect(await run("trip", "export")).toMatch(/\r\nt1,[^,]+,km10,[\d.,]+,Mill,0\.5,20\.25,/);
  expect(JSON.parse(await run("route", "export"))).toEqual({ type: "FeatureCollection", features: [] });
});
