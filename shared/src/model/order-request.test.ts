import { expect, test } from "vitest";
import { validate } from "../input/validate.ts";
import { orderRequestSchema } from "./order-request.ts";

const dueOf = (due: string) =>
  validate(orderRequestSchema, { id: "a", load: {}, pickup: { place: "p" }, delivery: { place: "q", due } }).delivery
    .due;

test.each([
  "2027-01-13T16:30:00+03:00",
  "2027-01-13 16:30:00+03:00",
  "2027-01-13T16:30:00+0300",
  "2027-01-13 16:30:00.000+03",
  "2027-01-13 16:30+03:00",
  "2027-01-13T10:00-0330",
  "2027-01-13 13:30Z",
])("%s is read as a time", (text) => {
  expect(dueOf(text)).toBe(Date.UTC(2027, 0, 13, 13, 30) / 1000);
});

test.each(["2027-01-13 16:30", "2027-01-13", "2027-02-30 16:30+03:00", "2027-01-13 25:30Z", "2027-01-13 16:30+0390"])(
  "%s is refused, with the field's name and an example",
  (text) => {
    expect(() => dueOf(text)).toThrow("delivery.due: must be Unix seconds, or a time with its zone such as 2027-");
  },
);
