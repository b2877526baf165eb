import { expect, test } from "vitest";
import * as z from "zod";
import { COMMANDS } from "../../../features/table.ts";
import { anOrder } from "../../../testing/test-fleet.ts";
import { startSite } from "../testing/site.ts";
import { apiDocument } from "./document.ts";
import { apiPage } from "./page.ts";
import { SCHEMAS_PATH } from "./schema.ts";
import { schemaHtml } from "./schema-html.ts";

test("real requests and answers fit the served description, and wrong ones do not", async () => {
  const { ask, post } = await startSite();
  const { paths, components } = JSON.parse(
    (await ask("GET", "/api/openapi.json")).text.replaceAll(SCHEMAS_PATH, "#/$defs/"),
  );
  const fits = (body: { content: Record<string, { schema: object }> }, value: unknown) =>
    z.fromJSONSchema({ ...body.content["application/json"].schema, $defs: components.schemas }).safeParse(value)
      .success;
  const requests = {
    "order.add": { orders: [anOrder("a", { delivery: { place: "market", due: "2099-01-13T16:30:00Z" } })] },
    "order.quote": { order: anOrder("q", { id: undefined }) },
    "truck.add": { id: "t1", capacity: { kg: 1000 } },
    "order.show": { id: "a" },
    "order.list": { limit: 1 },
    "event.list": {},
    "truck.list": {},
    "fleet.status": {},
  };
  for (const [name, args] of Object.entries(requests)) {
    const { requestBody, responses } = paths[`/api/v1/${name}`].post;
    const { json } = await post(`/api/v1/${name}`, args);
    expect([fits(requestBody, args), fits(responses[200], json)], name).toEqual([true, true]);
    expect([fits(requestBody, { ...args, misspelt: 1 }), fits(responses[200], {})], name).toEqual([false, false]);
  }
});

test("the page has every command, and each of its links leads somewhere", () => {
  const page = apiPage(apiDocument());
  const targets = [...page.matchAll(/href="#([^"]+)"/g)].map(([, target]) => target);
  expect(targets).toEqual(expect.arrayContaining([...Object.keys(COMMANDS), "OrderView"]));
  expect(targets.filter((target) => !page.includes(`id="${target}"`))).toEqual([]);
});

test("markup in a description stays text", () => {
  expect(schemaHtml({ properties: { "<i>": { description: "<b> `<u>`", enum: ["<s>"] } } })).not.toMatch(/<[ibus]>/);
});
