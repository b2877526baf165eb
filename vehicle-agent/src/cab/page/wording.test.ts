import { expect, test } from "vitest";
import { callLink } from "./wording.ts";

test.each([
  ["+7 900 000-00-00", "tel:+79000000000"],
  ["8 (900) 000‑00‑00 доб. 12", "tel:89000000000"],
  ["Tel. 0921/123456", "tel:0921123456"],
  ["+49 (0) 921 123456", "tel:+49921123456"],
  ["555 010 0199 / 555 010 0198", "tel:5550100199"],
  ["ask at the gate", undefined],
])("the phone %s is dialled as %s", (phone, link) => {
  expect(callLink(phone)).toBe(link);
});
