import fc from "fast-check";
import { expect, test } from "vitest";
import { parseTopic, topicOf } from "./topics.ts";

test("a topic names the fleet, the sender, the recipient and the kind", () => {
  expect(topicOf("main", "bid", "t1")).toBe("haulbid/v1/main/truck/t1/bid");
  expect(topicOf("main", "offer", "dispatcher", "t1")).toBe("haulbid/v1/main/dispatcher/to-truck/t1/offer");
  expect(topicOf("main", "plan", "t1", "t2")).toBe("haulbid/v1/main/truck/t1/to-truck/t2/plan");
});

test("any id stays one level of a topic, and reads back the same", () => {
  const anyId = fc.string({ unit: fc.constantFrom("/", "+", "#", "%", "2", "F", "я", " "), minLength: 1 });
  const property = fc.property(anyId, (id) => {
    const topic = topicOf(id, "bid", id);
    expect(topic).toMatch(/^([^/+#]+\/){5}bid$/);
    expect(parseTopic(topic)).toEqual({ kind: "bid", from: id });
  });
  fc.assert(property, { seed: 1 });
});

test("a dispatcher's message in a truck's topic is not read", () => {
  expect(parseTopic("haulbid/v1/main/truck/t1/offer")).toBeUndefined();
});
