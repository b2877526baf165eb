import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { connectOperator } from "../../doors/cli/operator.ts";
import { announceLogin, findLogin } from "../../doors/cli/usual-login.ts";
import { startService } from "../../service.ts";
import { enrol, plainClient, quietLog, startFleet, townFolder } from "../../testing/test-fleet.ts";
import { writeOperatorFile } from "./operator-file.ts";

test("secrets outlive a restart, and are in neither the ledger nor the log", async () => {
  const lines: unknown[] = [];
  const write = (...line: unknown[]) => void lines.push(line);
  const first = await startFleet({ log: { info: write, warn: write, error: write } });
  const [kept, revoked] = [await enrol(first.operator, "t1"), await enrol(first.operator, "t2")];
  await first.operator.run("truck.revoke", { id: "t2" });
  await first.stop();
  const { url, login, options } = await startFleet(first.options);
  expect(login.secret).toBe(first.login.secret);
  await plainClient({ ...kept, broker: url }, "truck");
  await expect(plainClient({ ...revoked, broker: url }, "truck")).rejects.toThrow("Not authorized");
  const ledger = readdirSync(options.data).filter((file) => file.startsWith("ledger"));
  const written = JSON.stringify(lines) + ledger.map((file) => readFileSync(join(options.data, file), "latin1"));
  for (const { secret } of [kept, revoked, login]) {
    expect(secret).toMatch(/^[\da-f]{48}$/);
    expect(written).not.toContain(secret);
  }
});

test("adding a truck again shows no secret and ends none, unless it is replaced", async () => {
  const { operator } = await startFleet();
  const old = await enrol(operator, "t1");
  expect(await operator.run("truck.add", { id: "t1", capacity: {} })).toEqual({ id: "t1", added: false });
  await plainClient(old, "truck");
  expect((await operator.run("truck.add", { id: "t1", capacity: {}, replace: true })).settings).toBeDefined();
  await expect(plainClient(old, "truck")).rejects.toThrow("Not authorized");
});

test("operators cannot lock themselves out, nor take a name that is in use", async () => {
  const { operator } = await startFleet();
  await operator.run("operator.add", { id: "ann" });
  await expect(operator.run("operator.add", { id: "ann" })).rejects.toThrow("exists");
  await expect(operator.run("operator.revoke", { id: "admin" })).rejects.toThrow("Add another operator");
  await expect(operator.run("operator.renew", { id: "admin" })).rejects.toThrow("Add another operator");
  await expect(operator.run("operator.revoke", { id: "an" })).rejects.toThrow('There is no operator "an"');
  await expect(operator.run("truck.revoke", { id: "ann" })).rejects.toThrow('There is no truck "ann"');
});

test("a restart does not undo the first operator's revocation; removing its file does", async () => {
  const { operator, login, options, stop } = await startFleet();
  const ann = await connectOperator(await operator.run("operator.add", { id: "ann" }));
  onTestFinished(() => ann.close());
  await ann.run("operator.revoke", { id: "admin" });
  await stop();
  const second = await startService(options);
  onTestFinished(second.stop);
  await expect(connectOperator(second.login)).rejects.toThrow("revoked");
  await second.stop();
  rmSync(join(options.data, "operator.json"));
  expect((await startFleet(options)).login.secret).not.toBe(login.secret);
});

test("an operator's file of a newer format is refused untouched", async () => {
  const { options, stop } = await startFleet();
  await stop();
  const [path, newer] = [join(options.data, "operator.json"), '{"format": "haulbid-operator/2"}'];
  writeFileSync(path, newer);
  await expect(startService(options)).rejects.toThrow("upgrade haulbid");
  expect(readFileSync(path, "utf8")).toBe(newer);
});

test("the console finds a dispatcher's file for as long as it runs, unless another is named", () => {
  const [{ data }, { data: home }] = [townFolder(), townFolder()];
  for (const variable of ["XDG_STATE_HOME", "XDG_CONFIG_HOME"]) vi.stubEnv(variable, home);
  onTestFinished(() => void vi.unstubAllEnvs());
  const login = { id: "admin", fleet: "main", broker: "mqtt://127.0.0.1:1", secret: "found" };
  writeOperatorFile(join(data, "operator.json"), login);
  writeOperatorFile(join(data, "ann.json"), { ...login, id: "ann" });
  const withdraw = announceLogin(data, quietLog);
  expect([findLogin(undefined), findLogin(join(data, "ann.json")).id]).toEqual([login, "ann"]);
  withdraw();
  writeOperatorFile(join(home, "haulbid", "operator.json"), { ...login, secret: "personal" });
  expect(findLogin(undefined).secret).not.toBe("found");
});
