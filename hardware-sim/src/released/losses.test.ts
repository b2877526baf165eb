import { expect, test } from "vitest";
import { losses } from "./testing/losses.ts";

test("a new answer may add fields at any depth", () => {
  expect(losses({ a: [{ b: 1 }] }, { a: [{ b: 1, c: 2 }], d: 3 })).toEqual([]);
});

test.each([
  [{ a: [{}] }, 'a.0.b: was "x", is undefined'],
  [{ a: [{ b: "y" }] }, 'a.0.b: was "x", is "y"'],
  [{ a: [] }, 'a: was [{"b":"x"}], is []'],
  [{ a: { 0: { b: "x" } } }, 'a: was [{"b":"x"}], is {"0":{"b":"x"}}'],
])("a field that is gone or changed is a loss: %j", (now, loss) => {
  expect(losses({ a: [{ b: "x" }] }, now)).toEqual([loss]);
});

test("a field that varies must still be there, and of its kind", () => {
  const check = (b: unknown) => losses({ a: [{ b: "x" }] }, { a: [{ b }] }, ["a.*.b"]).length;
  expect(["y", 1, undefined].map(check)).toEqual([0, 1, 1]);
});
