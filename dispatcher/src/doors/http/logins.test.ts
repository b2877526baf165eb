import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { LIFETIME_SECONDS } from "../../features/links/login-store.ts";
import { COMMANDS } from "../../features/table.ts";
import { FAILED_LOGIN_RATE } from "./limits.ts";
import { bearer, keptLog, open, PATIENTLY, readEvents, startSite } from "./testing/site.ts";

const codeIn = ({ url }: { url: string }) => new URL(url).hash.replace("#code=", "");

test("without a login no command runs and no data is read", async () => {
  const { ask, post } = await startSite();
  for (const name of Object.keys(COMMANDS)) expect((await post(`/api/v1/${name}`, {}, {})).status, name).toBe(401);
  for (const path of ["/api/v1/events", "/metrics", "/session", "/desk/map", "/%6detrics"]) {
    expect(await ask("GET", path), path).toMatchObject({ status: 401, headers: { "www-authenticate": "Bearer" } });
  }
});

test("a truck's secret opens nothing", async () => {
  const { run, post } = await startSite();
  const secret = (await run("truck.add", { id: "t1", capacity: { kg: 1 } })).settings?.secret as string;
  expect(secret).toBeTypeOf("string");
  expect((await post("/api/v1/fleet.status", {}, bearer(secret))).status).toBe(401);
  expect((await post("/session", { secret }, {})).status).toBe(401);
});

test("a browser signs in for a cookie that scripts and other sites do not get, and signs out", async () => {
  const { ask, post, login, siteUrl } = await startSite();
  const { headers, json } = await post("/session", { secret: ` ${login.secret}\n` }, {});
  expect(json).toEqual({ operator: login.id });
  expect(String(headers["set-cookie"])).toMatch(/; HttpOnly; SameSite=Strict$/);
  const session = { cookie: `other=1; ${String(headers["set-cookie"]).split(";")[0]}` };
  expect((await post("/api/v1/fleet.status", {}, session)).status).toBe(200);
  const stream = readEvents(await open(`${siteUrl}/api/v1/events`, "GET", session));
  await ask("DELETE", "/session", session);
  expect((await ask("GET", "/session", session)).status).toBe(401);
  await vi.waitUntil(() => stream.ended, PATIENTLY);
});

test("a sign-in link works once, and its code is no session", async () => {
  const { ask, post, operator, login, signIn } = await startSite();
  const code = codeIn(await operator.run("link.create", {}));
  const cookieName = (await signIn()).cookie.split("=")[0];
  expect((await ask("GET", "/session", { cookie: `${cookieName}=${code}` })).status).toBe(401);
  expect((await post("/session", { code }, {})).json).toEqual({ operator: login.id });
  expect((await post("/session", { code }, {})).status).toBe(401);
});

test("links and sessions expire", async () => {
  const { ask, post, run, signIn } = await startSite();
  const [code, session] = [codeIn(await run("link.create", {})), await signIn()];
  vi.useFakeTimers({ toFake: ["Date"], now: Date.now() + LIFETIME_SECONDS.code * 1000 });
  onTestFinished(() => void vi.useRealTimers());
  expect((await post("/session", { code }, {})).status).toBe(401);
  expect((await ask("GET", "/session", session)).status).toBe(200);
  vi.setSystemTime(Date.now() + LIFETIME_SECONDS.session * 1000);
  expect((await ask("GET", "/session", session)).status).toBe(401);
});

test.each(["operator.revoke", "operator.renew"] as const)(
  "%s ends that operator's token, sessions, links and streams, and no one else's",
  async (command) => {
    const { ask, post, run, signIn, siteUrl, token } = await startSite();
    const { secret } = await run("operator.add", { id: "anna" });
    const [session, code] = [await signIn(secret), codeIn(await run("link.create", {}, bearer(secret)))];
    const stream = async (headers: Record<string, string>) =>
      readEvents(await open(`${siteUrl}/api/v1/events`, "GET", headers));
    const [byCookie, byToken, other] = [await stream(session), await stream(bearer(secret)), await stream(token)];
    await run(command, { id: "anna" });
    for (const headers of [session, bearer(secret)]) expect((await ask("GET", "/session", headers)).status).toBe(401);
    expect((await post("/session", { code }, {})).status).toBe(401);
    await vi.waitUntil(() => byCookie.ended && byToken.ended, PATIENTLY);
    expect(other.ended).toBe(false);
  },
);

test("a session outlives a restart, and another dispatcher on the host has another cookie", async () => {
  const [first, neighbour] = [await startSite(), await startSite()];
  const session = await first.signIn();
  await first.stop();
  const again = await startSite({ data: first.options.data });
  expect((await again.ask("GET", "/session", session)).status).toBe(200);
  expect((await neighbour.ask("GET", "/session", session)).status).toBe(401);
  expect((await neighbour.signIn()).cookie.split("=")[0]).not.toBe(session.cookie.split("=")[0]);
});

test("an address that keeps failing is made to wait, but logins that have worked go on", async () => {
  const { post, run, signIn } = await startSite();
  const [session, unused] = [await signIn(), (await run("operator.add", { id: "anna" })).secret];
  for (let tries = 0; tries < FAILED_LOGIN_RATE.burst; tries++) {
    expect((await post("/session", { secret: "wrong" }, {})).status).toBe(401);
  }
  const refused = await post("/api/v1/fleet.status", {}, bearer(unused));
  expect(refused.status).toBe(429);
  expect(Number(refused.headers["retry-after"])).toBeGreaterThan(0);
  expect((await post("/api/v1/fleet.status", {})).status).toBe(200);
  expect((await post("/api/v1/fleet.status", {}, session)).status).toBe(200);
});

test("no secret, code or session is in the log or the ledger's files", async () => {
  const { log, lines } = keptLog();
  const { post, run, signIn, login, options } = await startSite({ log });
  const [code, session] = [codeIn(await run("link.create", {})), (await signIn()).cookie.split("=")[1]];
  await post("/session", { secret: "a-mistyped-secret" }, {});
  const files = readdirSync(options.data).filter((file) => /^ledger\.db(-wal)?$/.test(file));
  const written = [...lines, ...files.map((file) => readFileSync(join(options.data, file), "latin1"))].join();
  expect(written).toContain("refused a login");
  for (const secret of [login.secret, code, session, "a-mistyped-secret"]) expect(written.includes(secret)).toBe(false);
});
