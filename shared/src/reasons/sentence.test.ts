import { expect, test } from "vitest";
import { because } from "./reason.ts";
import { asSentence } from "./sentence.ts";

test("a reason that stands by itself begins with a capital", () => {
  expect(asSentence(because("market.offline"), "en")).toBe("It is offline");
  expect(asSentence(because("held.refused", { groups: [because("market.offline")] }), "ru")).toBe("Нет связи");
});

test("a name or a user's words keep their case", () => {
  const group = because("held.refused-by", { trucks: ["van-1"], why: because("market.offline") });
  expect(asSentence(because("held.refused", { groups: [group] }), "ru")).toBe("van-1: нет связи");
  expect(asSentence(because("text", { text: "flat tyre" }), "en")).toBe("flat tyre");
});
