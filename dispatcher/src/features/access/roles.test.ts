import { once } from "node:events";
import { rmSync } from "node:fs";
import { join } from "node:path";
import Sqlite from "better-sqlite3";
import { expect, onTestFinished, test } from "vitest";
import { type Command, OPERATOR_ROLES, type OperatorRole } from "../../core/command.ts";
import { connectOperator } from "../../doors/cli/operator.ts";
import { bearer, open, readEvents, startSite } from "../../doors/http/testing/site.ts";
import { anOrder, enrol, plainClient, startFleet } from "../../testing/test-fleet.ts";
import { COMMANDS, type CommandName } from "../table.ts";

const ALLOWED: Record<OperatorRole, (string | undefined)[]> = {
  "read-only": ["read-only"],
  dispatcher: ["read-only", undefined, "dispatcher"],
  administrator: ["read-only", undefined, "dispatcher", "administrator"],
};
const TABLE = Object.entries(COMMANDS) as [CommandName, Command][];

/** These must succeed. Any other command is sent with no arguments, and may be refused for that. */
const EXAMPLES: Partial<Record<CommandName, object>> = {
  "order.add": { orders: [anOrder("new")] },
  "order.show": { id: "a" },
  "order.cancel": { id: "b" },
  "order.reopen": { id: "b" },
  "order.edit": { id: "a", changes: { revenue: 5 } },
  "order.record": { id: "b", what: "subcontracted", carrier: "others", cost: 5 },
  "order.reserve": { id: "a", truck: "t1" },
  "order.link": { id: "a" },
  "order.unlink": { id: "a" },
  "proof.list": { order: "a" },
  "proof.note": { order: "a" },
  "order.quote": { order: anOrder("q") },
  "order.import": { file: btoa("id,from,to,kg\ni1,depot,market,5\n") },
  "file.upload": { data: "AAAA" },
  "truck.add": { id: "t3", capacity: {} },
  "truck.show": { id: "t1" },
  "truck.renew": { id: "t2" },
  "truck.revoke": { id: "t2" },
  "truck.breakdown": { id: "t1" },
  "truck.repair": { id: "t1" },
  "truck.incident": { id: "t1", note: "a flat tyre" },
  "operator.add": { id: "new" },
  "operator.edit": { id: "bob", role: "read-only" },
  "operator.renew": { id: "bob" },
  "operator.revoke": { id: "bob" },
  "operator.list": {},
  "link.create": {},
  "audit.list": {},
  "audit.export": {},
  "webhook.list": {},
};

async function siteWith(role: OperatorRole) {
  const site = await startSite();
  const login = await site.run("operator.add", { id: "ann", role });
  const ann = await connectOperator(login);
  onTestFinished(() => ann.close());
  return { ...site, ann, annLogin: login, annToken: bearer(login.secret) };
}

test.each(OPERATOR_ROLES.flatMap((role) => ["HTTP", "MQTT"].map((door) => [role, door] as const)))(
  "every command is open to %s over %s exactly if the table says so",
  async (role, door) => {
    const { run, post, operator, ann, annToken } = await siteWith(role);
    await run("order.add", { orders: [anOrder("a"), anOrder("b")] });
    await run("operator.add", { id: "bob" });
    for (const truck of ["t1", "t2"]) await enrol(operator, truck);
    const refusalOf = async (name: CommandName, args: object): Promise<string | undefined> => {
      if (door === "MQTT")
        return ann.run(name, args as never).then(
          () => undefined,
          (error) => error.message,
        );
      const { status, json } = await post(`/api/v1/${name}`, args, annToken);
      expect(status === 403, name).toBe(/needs the role/.test(json.error));
      expect(status, name).toBeLessThan(500);
      return json.error;
    };
    for (const [name, { role: needed }] of TABLE) {
      const refusal = await refusalOf(name, EXAMPLES[name] ?? {});
      if (!ALLOWED[role].includes(needed))
        expect(refusal).toContain(`${name} needs the role ${needed ?? "dispatcher"}`);
      else if (EXAMPLES[name]) expect(refusal, name).toBeUndefined();
      else expect(refusal ?? "", name).not.toContain("needs the role");
    }
    const logged = (await run("audit.list", { operator: "ann" })).entries.map(({ command }) => command);
    const changing = TABLE.filter(([, { role: needed }]) => needed !== "read-only" && ALLOWED[role].includes(needed));
    expect(changing.map(([name]) => name)).toEqual(expect.arrayContaining(logged));
    expect(logged.includes("order.cancel")).toBe(role !== "read-only");
  },
);

test("only administrators manage operators, webhooks and trucks' secrets", () => {
  const managing = TABLE.filter(([name]) => /^(operator|webhook)\.|^truck\.(add|renew|revoke)$/.test(name));
  expect(new Set(managing.map(([, { role }]) => role))).toEqual(new Set(["administrator"]));
});

test("an operator from before there were roles, or added with none, is an administrator", async () => {
  const { operator, options, stop } = await startFleet();
  await operator.run("operator.add", { id: "old", role: "read-only" });
  await stop();
  new Sqlite(join(options.data, "ledger.db")).exec("DELETE FROM operator_roles").close();
  const again = (await startFleet(options)).operator;
  await again.run("operator.add", { id: "new" });
  expect((await again.run("operator.list", {})).operators.map(({ role }) => role)).toEqual(
    Array(3).fill("administrator"),
  );
});

test("a new role holds at once for a token, a session, a link that was made before, and a connection", async () => {
  const { run, post, ask, signIn, ann, annLogin, annToken } = await siteWith("administrator");
  const session = await signIn(annLogin.secret);
  const [, code] = (await ann.run("link.create", {})).url.split("#code=");
  await run("operator.edit", { id: "ann", role: "read-only" });
  const linked = { cookie: String((await post("/session", { code }, {})).headers["set-cookie"]).split(";")[0] };
  const order = { orders: [anOrder("a")] };
  for (const login of [annToken, session, linked]) {
    const { status, headers, json } = await post("/api/v1/order.add", order, login);
    expect([status, headers["haulbid-role"], json.why.code]).toEqual([403, "read-only", "role.needs-dispatcher"]);
  }
  await expect(ann.run("order.add", order)).rejects.toThrow("needs the role");
  const { role, commands } = (await ask("GET", "/session", linked)).json;
  expect([role, commands.includes("order.list"), commands.includes("order.add")]).toEqual(["read-only", true, false]);
  await run("operator.edit", { id: "ann", role: "dispatcher" });
  expect((await ann.run("order.add", order)).orders).toEqual([{ id: "a", added: true }]);
});

test("a new secret keeps the role", async () => {
  const { run } = await siteWith("read-only");
  const { secret } = await run("operator.renew", { id: "ann" });
  await expect(run("order.cancel", { id: "a" }, bearer(secret))).rejects.toThrow("403");
});

test("the last administrator stays one, and removing its file gives the first operator that role again", async () => {
  const { run, ann, options, stop } = await siteWith("dispatcher");
  await run("operator.add", { id: "gone" });
  await run("operator.revoke", { id: "gone" });
  await expect(run("operator.edit", { id: "admin", role: "dispatcher" })).rejects.toThrow(/409 .* only administrator/);
  await expect(run("operator.revoke", { id: "admin" })).rejects.toThrow("409");
  await run("operator.edit", { id: "ann", role: "administrator" });
  await run("operator.edit", { id: "admin", role: "read-only" });
  await expect(ann.run("operator.edit", { id: "ann", role: "read-only" })).rejects.toThrow("only administrator");
  await stop();
  rmSync(join(options.data, "operator.json"));
  const { operators } = await (await startFleet(options)).operator.run("operator.list", {});
  expect(operators[0]).toMatchObject({ id: "admin", role: "administrator" });
});

test("a read-only operator has the desk's data, the events and the metrics", async () => {
  const { ask, run, siteUrl, annToken } = await siteWith("read-only");
  for (const path of ["/desk/feed", "/desk/map", "/metrics"])
    expect((await ask("GET", path, annToken)).status).toBe(200);
  const seen = readEvents(await open(`${siteUrl}/api/v1/events`, "GET", annToken));
  await run("order.add", { orders: [anOrder("a")] });
  await expect.poll(() => seen.events[0]).toMatchObject({ kind: "added", by: "admin" });
});

test.each(["operator/admin/request", "truck/t1/report", "dispatcher/to-truck/t1/instruction"])(
  "a read-only operator cannot publish to %s",
  async (topic) => {
    const { run, annLogin } = await siteWith("read-only");
    const client = await plainClient(annLogin, "operator");
    const request = { id: "r", command: "order.add", args: { orders: [anOrder("a")] } };
    client.publish(`haulbid/v1/main/${topic}`, JSON.stringify(request));
    await once(client.stream, "close");
    expect((await run("order.list", {})).orders).toEqual([]);
  },
);
