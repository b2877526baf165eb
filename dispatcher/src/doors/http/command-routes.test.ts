import { phraseOf } from "@haulbid/shared/reasons/catalogue";
import { expect, test } from "vitest";
import { anOrder, startFleet } from "../../testing/test-fleet.ts";
import { MAX_BODY_BYTES, MAX_NESTING } from "./limits.ts";
import { JSON_TYPE, startSite } from "./testing/site.ts";

test("a command gives over HTTP what it gives over MQTT, page by page", async () => {
  const { run, operator } = await startSite();
  await run("order.add", { orders: ["a", "б", "<c>"].map((id) => anOrder(id)) });
  const first = await run("order.list", { limit: 2 });
  const second = await run("order.list", { limit: 2, cursor: first.nextCursor });
  expect([...first.orders, ...second.orders].map(({ id }) => id)).toEqual(["<c>", "б", "a"]);
  expect(second.nextCursor).toBeUndefined();
  expect(await run("place.list", {})).toEqual(await operator.run("place.list", {}));
});

test("a refusal has a fitting status and names its cause", async () => {
  const { ask, post, run, token } = await startSite();
  await run("order.add", { orders: [anOrder("a")] });
  const raw = (body: string | Buffer, type = JSON_TYPE) =>
    ask("POST", "/api/v1/order.add", { ...token, ...type }, body);
  const tooLong = { ...JSON_TYPE, "content-length": String(MAX_BODY_BYTES + 1) };
  const refusals = [
    [await post("/api/v1/order.add", { orders: [anOrder("b", { pieces: 0 })] }), 400, "orders[0].pieces"],
    [await post("/api/v1/order.add", { orders: [anOrder("a", { pieces: 2 })] }), 409, "other terms"],
    [await post("/api/v1/order.show", { id: "b" }), 404, 'no order "b"'],
    [await post("/api/v1/order.eat", {}), 404, "/api lists"],
    [await ask("GET", "/api/v1/order.list", token), 404, "POST"],
    [await ask("GET", "/track/%zz"), 400, "not a valid url"],
    [await raw("{"), 400, "not valid JSON"],
    [await raw("[]"), 400, "must be an object"],
    [await raw(Buffer.from('{"orders":"\xe1"}', "latin1")), 400, "UTF-8"],
    [await raw("[".repeat(MAX_NESTING + 1)), 400, "nested"],
    [await raw("", tooLong), 413, String(MAX_BODY_BYTES)],
    [await raw("{}", { "content-type": "text/plain" }), 415, "application/json"],
  ] as const;
  for (const [{ status, json }, wanted, cause] of refusals) {
    expect({ status, json }).toMatchObject({ status: wanted, json: { error: expect.stringContaining(cause) } });
    expect(phraseOf(json.why.code)).toBeDefined();
    expect(json.why.code).not.toBe("text");
  }
});

test("an empty body, a byte order mark and brackets in text are all read", async () => {
  const { ask, run, token } = await startSite();
  const withCharset = { ...token, "content-type": "application/json; charset=UTF-8" };
  expect((await ask("POST", "/api/v1/fleet.status", token)).status).toBe(200);
  for (const body of ["", "\ufeff{}\r\n"]) {
    expect((await ask("POST", "/api/v1/fleet.status", withCharset, body)).status).toBe(200);
  }
  const id = `"${"[".repeat(2 * MAX_NESTING)}\\`;
  expect(await run("order.add", { orders: [anOrder(id)] })).toEqual({ orders: [{ id, added: true }] });
});

test("a port that is taken is named, with the flag that changes it", async () => {
  const httpPort = Number(new URL((await startFleet()).siteUrl).port);
  await expect(startFleet({ httpPort })).rejects.toThrow(/another program is using it.*--http-port/);
});
