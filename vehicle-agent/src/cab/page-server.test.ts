import { mkdtempSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, onTestFinished, test, vi } from "vitest";
import { servePage } from "./page-server.ts";
import { Pairing } from "./pairing.ts";
import type { CabView } from "./view.ts";

/** A caller through a proxy counts as one from beyond loopback. */
const PHONE = { "x-forwarded-for": "192.168.4.20" };

function scratch() {
  const folder = mkdtempSync(join(tmpdir(), "cab-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, "index.html"), "the page");
  return folder;
}

async function serve({ folder = scratch(), code = undefined as string | undefined, port = 0, truck = "t1" } = {}) {
  const [reports, logged]: unknown[][] = [[], []];
  const write = (...entry: unknown[]) => void logged.push(entry);
  const pairing = new Pairing(join(folder, "pairing"), code);
  const parts = {
    truck,
    host: "127.0.0.1",
    files: pathToFileURL(`${folder}/`),
    pairing,
    picture: (...taken: unknown[]) => void reports.push(taken),
    view: () => ({ truck }) as CabView,
    report: async (request: unknown) => ({ taken: reports.push(request) }),
  };
  const page = servePage(parts, port, { info: write, warn: write, error: write });
  onTestFinished(page.stop);
  const address = (await page.address) as { port: number };
  const get = (path: string, headers = {}) => fetch(`http://127.0.0.1:${address.port}${path}`, { headers });
  const post = (path: string, body: unknown, headers = {}) =>
    fetch(`http://127.0.0.1:${address.port}${path}`, {
      method: "POST",
      headers: { "content-type": "application/json", ...headers },
      body: typeof body === "string" ? body : JSON.stringify(body),
    });
  const pair = async () => {
    const answer = await post("/pair", { code: pairing.code }, PHONE);
    return { ...PHONE, cookie: answer.headers.get("set-cookie")?.split(";")[0] };
  };
  return { folder, port: address.port, pairing, reports, logged, get, post, pair };
}

test("a phone gets the page, but can neither read nor act until it has paired", async () => {
  const { get, post, pair, reports, logged, pairing, folder } = await serve();
  expect(await (await get("/", PHONE)).text()).toBe("the page");
  expect((await get("/view", PHONE)).status).toBe(401);
  expect((await post("/report", { kind: "repaired" }, PHONE)).status).toBe(401);
  expect(reports).toEqual([]);
  const paired = await pair();
  expect(await (await get("/view", paired)).json()).toEqual({ truck: "t1" });
  await post("/report", { kind: "repaired" }, paired);
  expect(reports).toEqual([{ kind: "repaired" }]);
  expect(JSON.stringify([logged, paired])).not.toContain(pairing.code);
  expect(statSync(join(folder, "pairing")).mode & 0o777).toBe(0o600);
});

test("a phone stays paired across a restart, until the code changes or all are unpaired", async () => {
  const first = await serve({ code: "11112222" });
  const [paired, { folder }] = [await first.pair(), first];
  const restarted = await serve({ folder, code: "11112222" });
  expect((await restarted.get("/view", paired)).status).toBe(200);
  expect((await (await serve({ folder, code: "33334444" })).get("/view", paired)).status).toBe(401);
  restarted.pairing.reset();
  expect((await restarted.get("/view", paired)).status).toBe(401);
});

test("a refusal carries its reason as data beside its sentence", async () => {
  const { get, post } = await serve();
  expect(await (await get("/view", PHONE)).json()).toEqual({
    error: "Enter the pairing code first.",
    why: { code: "cab.unpaired" },
  });
  expect(await (await post("/pair", {})).json()).toEqual({
    error: "code: is missing",
    why: { code: "field.wrong" },
    fields: [{ path: ["code"], why: { code: "field.missing" } }],
  });
});

test("a damaged pairing file is replaced", async () => {
  const folder = scratch();
  writeFileSync(join(folder, "pairing"), "\0\0\0");
  const { get, pair } = await serve({ folder });
  expect((await get("/view", await pair())).status).toBe(200);
});

test("after five wrong codes even the right one has to wait, and a paired phone does not", async () => {
  const { get, post, pair } = await serve({ code: "11112222" });
  const paired = await pair();
  const attempt = async (code: string) => (await post("/pair", { code }, PHONE)).status;
  for (let tries = 0; tries < 5; tries++) expect(await attempt("00000000")).toBe(401);
  expect(await attempt("11112222")).toBe(429);
  expect((await get("/view", paired)).status).toBe(200);
  const later = performance.now() + 20_000;
  onTestFinished(vi.spyOn(performance, "now").mockReturnValue(later).mockRestore);
  expect([await attempt("1111 2222"), await attempt("00000000"), await attempt("11112222")]).toEqual([200, 401, 429]);
});

test("another site can neither read, act nor frame the page", async () => {
  const { get, post, reports } = await serve();
  const foreign = { origin: "http://other.example" };
  expect((await get("/view", foreign)).status).toBe(403);
  expect((await post("/report", {}, foreign)).status).toBe(403);
  expect((await post("/report", {}, { "content-type": "text/plain" })).status).toBe(400);
  expect(reports).toEqual([]);
  expect((await get("/")).headers.get("content-security-policy")).toContain("frame-ancestors 'none'");
});

test("a body that is too long or not JSON is refused, and no other file is served", async () => {
  const { get, post, pair } = await serve();
  await pair();
  expect(await (await post("/report", { note: "x".repeat(5000) })).text()).toContain("at most 4096");
  expect(await (await post("/report", "{")).text()).toContain("not valid JSON");
  expect((await get("/pairing")).status).toBe(404);
});

test("two agents that want one port both serve, and keep their phones apart", async () => {
  const first = await serve();
  const second = await serve({ port: first.port, truck: "t2" });
  const cookies = [(await first.pair()).cookie, (await second.pair()).cookie];
  const both = { ...PHONE, cookie: cookies.join("; ") };
  expect(await (await first.get("/view", both)).json()).toEqual({ truck: "t1" });
  expect(await (await second.get("/view", both)).json()).toEqual({ truck: "t2" });
});
