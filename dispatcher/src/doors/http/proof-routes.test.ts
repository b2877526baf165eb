import { pictureIdOf } from "@haulbid/shared/input/picture";
import { noisePng } from "@haulbid/shared/input/testing/png";
import { topicOf } from "@haulbid/shared/protocol/topics";
import { expect, test, vi } from "vitest";
import { anOrder, enrol, listen, plainClient } from "../../testing/test-fleet.ts";
import { bearer, PATIENTLY, startSite } from "./testing/site.ts";

test("a picture is heard by no other truck, served only to operators, and removed only by a dispatcher", async () => {
  const { ask, run, operator, token } = await startSite();
  const order = '../<b>"a"</b>';
  await run("order.add", { orders: [anOrder(order, { customer: "<img src=x>" })] });
  const [t1, t2] = [await enrol(operator, "t1"), await enrol(operator, "t2")];
  const { parts } = await run("order.record", { id: order, what: "delivered", truck: "t1", receiver: "<i>Ann</i>" });
  const overheard = await listen(await plainClient(t2, "truck"));
  const file = noisePng(1);
  const picture = pictureIdOf(file);
  const chunk = { seq: 1, id: picture, kind: "photo", time: 1, bytes: file.length, offset: 0 };
  const message = JSON.stringify({ ...chunk, parts: [{ part: parts[0].id, order }], data: file.toString("base64") });
  (await plainClient(t1, "truck")).publish(topicOf("main", "picture", "t1", "dispatcher"), message);
  await vi.waitFor(async () => expect((await run("proof.list", { order })).pictures).toHaveLength(1), PATIENTLY);

  const reader = bearer((await run("operator.add", { id: "ann", role: "read-only" })).secret);
  const filePath = `/api/v1/picture?${new URLSearchParams({ order, picture })}`;
  const notePath = `/api/v1/delivery-note?${new URLSearchParams({ order, language: "ru" })}`;
  for (const path of [filePath, notePath]) {
    for (const login of [{}, bearer(t1.secret)]) expect((await ask("GET", path, login)).status).toBe(401);
    expect((await ask("GET", path, reader)).headers).toMatchObject({
      "content-security-policy": expect.stringMatching(/^default-src 'none'.*sandbox$/),
      "x-content-type-options": "nosniff",
      "cache-control": "no-store",
    });
  }
  expect((await ask("GET", filePath, reader)).headers).toMatchObject({
    "content-type": "image/png",
    "content-disposition": `inline; filename*=UTF-8''_b_a_b_-photo-${picture.slice(0, 12)}.png`,
  });
  const { text } = await ask("GET", notePath, reader);
  expect(text).toContain(`data:image/png;base64,${file.toString("base64")}`);
  expect(text).toMatch(/Доставлено полностью[\s\S]*записано офисом[\s\S]*Подписи нет/);
  expect(text).not.toMatch(/<[bi]>|<img src=x/);

  await expect(run("proof.remove", { order, picture }, reader)).rejects.toThrow("403");
  await run("proof.remove", { order, picture });
  expect((await ask("GET", filePath, token)).status).toBe(404);
  expect((await run("audit.list", { command: "proof" })).entries).toMatchObject([{ subject: order }]);
  expect(overheard.filter((topic) => topic.includes("picture"))).toEqual([]);
});
