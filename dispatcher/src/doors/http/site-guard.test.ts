import { once } from "node:events";
import { request } from "node:https";
import { expect, test } from "vitest";
import { anOrder, startFleet } from "../../testing/test-fleet.ts";
import { JSON_TYPE, startSite } from "./testing/site.ts";
import { publicOrigin, tileOrigin } from "./web-address.ts";

test("a page of another site, or of another port, can neither read nor change anything", async () => {
  const { ask, post, run, signIn, siteUrl, login } = await startSite();
  const session = await signIn();
  const strangers: Record<string, string>[] = [
    { origin: "https://elsewhere.example" },
    { origin: "http://127.0.0.1:1" },
    { origin: "null" },
    { "sec-fetch-site": "cross-site" },
    { "sec-fetch-site": "same-site" },
    { "sec-fetch-site": "same-site", "sec-fetch-dest": "document" },
  ];
  for (const stranger of strangers) {
    const headers = { ...session, ...stranger };
    expect((await post("/api/v1/order.add", { orders: [anOrder("a")] }, headers)).status).toBe(403);
    expect((await post("/session", { secret: login.secret }, stranger)).status).toBe(403);
    expect((await ask("DELETE", "/session", headers)).status).toBe(403);
    expect((await ask("GET", "/metrics", headers)).status).toBe(403);
  }
  expect((await run("order.list", {}, { ...session, origin: siteUrl })).orders).toEqual([]);
});

test("a link on another site opens a page, but cannot frame it", async () => {
  const { ask } = await startSite();
  const page = await ask("GET", "/api", { "sec-fetch-site": "cross-site", "sec-fetch-dest": "document" });
  expect(page).toMatchObject({ status: 200, headers: { "referrer-policy": "no-referrer" } });
  expect(page.headers["content-security-policy"]).toContain("frame-ancestors 'none'");
  expect((await ask("GET", "/api", { "sec-fetch-site": "cross-site", "sec-fetch-dest": "iframe" })).status).toBe(403);
});

test("it answers to its own names and to addresses, and not to a stranger's domain", async () => {
  const { ask } = await startSite();
  const status = async (host: string) => (await ask("GET", "/healthz", { host })).status;
  for (const host of ["LocalHost:80", "[::1]:8080", "192.0.2.7"]) expect(await status(host), host).toBe(200);
  for (const host of ["elsewhere.example", "127.0.0.1.elsewhere.example"]) expect(await status(host), host).toBe(421);
});

test("links begin with the public address, which is then a name of its own", async () => {
  const first = await startSite();
  await first.stop();
  const httpPort = Number(new URL(first.siteUrl).port);
  const { post, run, login } = await startSite({ httpPort, publicUrl: "https://Dispatch.example/" });
  expect((await run("link.create", {})).url).toMatch(/^https:\/\/dispatch\.example\/#code=/);
  const proxied = { host: "dispatch.example", origin: "https://dispatch.example" };
  expect(String((await post("/session", { secret: login.secret }, proxied)).headers["set-cookie"])).toContain("Secure");
});

test("with TLS it shows the fleet's certificate, and its cookie is for TLS only", async () => {
  const { siteUrl, login } = await startFleet({ tls: true });
  const options = { method: "POST", ca: login.certificate, headers: { ...JSON_TYPE, origin: siteUrl }, agent: false };
  const [response] = await once(
    request(`${siteUrl}/session`, options).end(JSON.stringify({ secret: login.secret })),
    "response",
  );
  expect(String(response.resume().headers["set-cookie"])).toContain("Secure");
});

test("the page may load from the user's tile server and from nowhere else", async () => {
  const { ask } = await startSite({ tiles: "https://tiles.example/{z}/{x}/{y}.png?key=k" });
  const policy = String((await ask("GET", "/api")).headers["content-security-policy"]);
  expect(policy.match(/https?:[^\s;]*|\*|unsafe/g)).toEqual(["https://tiles.example", "https://tiles.example"]);
});

test("an address that will not do is refused by its flag", () => {
  for (const text of ["dispatch.example", "ftp://a.example", "https://a.example/desk", "https://u:p@a.example"]) {
    expect(() => publicOrigin(text), text).toThrow("--public-url");
  }
  for (const text of ["https://a.example/tile.png", "https://{s}.a.example/{z}/{x}/{y}", "https://a;b/{z}/{x}/{y}"]) {
    expect(() => tileOrigin(text), text).toThrow("--tiles");
  }
});
