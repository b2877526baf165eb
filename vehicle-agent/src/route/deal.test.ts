import { expect, test } from "vitest";
import { at, order, stopsOf } from "../planning/testing/routes.ts";
import { type RouteStop, toWire } from "../route-stop.ts";
import { stopsAfter } from "./deal.ts";

const ORDERS = ["a", "b", "c"].map((id) => order(id, at(0), at(1)));
const nameOf = ({ action, part }: RouteStop) => `${action === "pickup" ? "+" : "-"}${part}`;
const STOPS = new Map(ORDERS.flatMap((each) => stopsOf(each)).map((stop) => [nameOf(stop), stop]));

/** "+a -a" is the pickup and then the delivery of part a. */
const stops = (names: string) => (names.match(/\S+/g) ?? []).map((name) => STOPS.get(name) as RouteStop);

function after(current: string, dealt: string, { gives = "", takes = "", begun = "", orders = ORDERS } = {}) {
  const deal = { trade: "1", stops: stops(dealt).map(toWire), gives: [...gives], takes: [...takes], orders };
  return stopsAfter(deal, stops(current), STOPS.get(begun))?.map(nameOf).join(" ");
}

test("a deal reorders stops, takes parts and gives parts away", () => {
  expect(after("+a -a +b -b", "+b +a -b -a")).toBe("+b +a -b -a");
  expect(after("+a +b -a -b", "+c +a -c -a", { gives: "b", takes: "c" })).toBe("+c +a -c -a");
});

test("stops done since the deal was drawn up are not done again", () => {
  expect(after("-a +b -b", "+a +b -b -a")).toBe("+b -b -a");
});

test("the stop being driven to, which a deal leaves out, stays first", () => {
  expect(after("+a -a", "+c -c -a", { takes: "c" })).toBe("+a +c -c -a");
});

test("other stops that a deal leaves out follow it, in their order", () => {
  expect(after("+a +b -b -a", "+a +c -c -a", { takes: "c" })).toBe("+a +c -c -a +b -b");
});

test("the stop being worked at stays first, wherever the deal puts it", () => {
  expect(after("+a -a +b -b", "+b -b +a -a", { begun: "+a" })).toBe("+a +b -b -a");
});

test("a part given away too late is delivered all the same", () => {
  expect(after("-a +b -b", "+b -b", { gives: "a" })).toBe("-a +b -b");
  expect(after("+a +b -b -a", "+b -b", { gives: "a", begun: "+a" })).toBe("+a +b -b -a");
});

test("a deal that takes a part without its order is no deal", () => {
  expect(after("", "+c -c", { takes: "c", orders: [] })).toBeUndefined();
});

test("a pickup that was first, and that the driver has put off, still comes before its delivery", () => {
  expect(after("+b -b +a -a", "-a +b -b")).toBe("+b -b +a -a");
});
