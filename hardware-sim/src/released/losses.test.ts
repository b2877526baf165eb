import { expect, test } from "vitest";
import { losses, withoutAdditions } from "./testing/losses.ts";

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

test("an export may gain columns, and an import fields, at the end and nowhere else", () => {
  const check = (old: object, now: object) => losses(old, withoutAdditions(old, now)).length;
  const csv = (text: string) => ({ mediaType: "text/csv", text });
  const files = ['A;B;C\r\n1;"x;y";3\r\n', 'A;C;B\r\n1;3;"x;y"\r\n', 'A;B;C\r\n1;"x;z";3\r\n', "A\r\n1\r\n"];
  expect(files.map((text) => check(csv('A;B\r\n1;"x;y"\r\n'), csv(text)))).toEqual([0, 1, 1, 1]);
  const report = (...fields: string[]) => ({ counts: {}, fields });
  expect([report("a", "b", "c"), report("a", "c", "b")].map((now) => check(report("a", "b"), now))).toEqual([0, 1]);
});
