import fc from "fast-check";
import stringWidth from "string-width";
import { expect, test } from "vitest";
import { figuresOf } from "../../../features/trucks/figures.ts";
import { renderFrame } from "./frame.ts";
import type { Snapshot } from "./snapshot.ts";

const figures = figuresOf({ km: 100, emptyKm: 25, cost: 100, revenue: 350 });
const PLAIN = { columns: 120, rows: 30, colour: false, title: "haulbid" };

/** A truck, a closed road, an alert, an order and a trade for each name. */
function snapshotOf(names: string[]): Snapshot {
  const job = (id: string) => ({ place: { id }, service: 0 });
  return {
    status: {
      now: 0,
      mapVersion: "1",
      orders: { open: names.length, awarded: 0, underway: 0, delivered: 0, cancelled: 0 },
      trucks: { total: names.length, online: names.length },
      totals: { ...figures, trades: 2, savedCost: 30, savedKm: 28 },
    },
    trucks: names.map((id) => {
      return {
        id,
        capacity: {},
        costPerKm: 1,
        skills: [],
        state: "online",
        condition: "working",
        sensorProblems: [id],
        mapDiffers: false,
        figures,
      };
    }),
    roads: names.map((id) => ({ id, name: id, by: id })),
    alerts: names.map((id) => ({ id, kind: "incident", time: 0, truck: id, text: id })),
    alertCount: names.length,
    orders: names.map((id) => ({
      ...{ id, load: { [id]: 1 }, pieces: 1, pickup: job(id), delivery: job(id) },
      ...{ state: "open", revenue: 0, receivedAt: 0, waitingPieces: 1, reason: id, late: false, parts: [] },
    })),
    events: names.map((order, seq) => ({
      ...{ seq, order, time: 0, kind: "traded", trade: "1.7", savedCost: 12.5, savedKm: 9 },
      ...{ from: [{ truck: order, pieces: 1 }], to: [{ truck: "t2", pieces: 1 }] },
    })),
  };
}

test("a frame fills the terminal exactly and holds no control character, whatever the names", () => {
  const unit = fc.constantFrom("a", " ", "東", "я", "🚚", "e\u0301", "\x1b[2J", "\n", "\x9b", "\u202e");
  const names = fc.array(fc.string({ unit, minLength: 1, maxLength: 20 }), { maxLength: 8 });
  fc.assert(
    fc.property(names, fc.integer({ min: 1, max: 160 }), fc.integer({ min: 1, max: 40 }), (ids, columns, rows) => {
      const frame = renderFrame(snapshotOf(ids), { ...PLAIN, columns, rows, outage: ids[0] });
      expect(frame).toHaveLength(rows);
      expect(Math.max(...frame.map((line) => stringWidth(line)))).toBeLessThanOrEqual(columns);
      expect(frame.join("")).not.toMatch(/[\p{Cc}\u202e]/u);
    }),
  );
});

test("columns line up after wide characters", () => {
  const rows = renderFrame(snapshotOf(["t1", "トラック", "🚚"]), PLAIN).filter((line) => / {2}online/.test(line));
  expect(rows.map((line) => stringWidth(line.slice(0, line.indexOf("online"))))).toEqual([10, 10, 10]);
});

test("a crowded screen keeps every section, and says how much it shows", () => {
  const names = Array.from({ length: 50 }, (_, index) => `n${index}`);
  const frame = renderFrame(snapshotOf(names), { ...PLAIN, columns: 80, rows: 24 }).join("\n");
  expect(frame).toMatch(/50 of 50 online {2}\(\d shown\)[\s\S]*50 open {2}\(\d shown\)[\s\S]*Auctions and trades/);
});

test("alerts are shown, and take no room when there are none", () => {
  const snapshot = snapshotOf(["t9"]);
  expect(renderFrame(snapshot, PLAIN).join("\n")).toMatch(/Alerts.*\n.*incident {2}truck t9: t9/);
  expect(renderFrame({ ...snapshot, alerts: [], alertCount: 0 }, PLAIN).join("\n")).not.toContain("Alerts");
});

test("closed roads are shown, and take no room when there are none", () => {
  const snapshot = snapshotOf(["bridge"]);
  expect(renderFrame(snapshot, PLAIN).join("\n")).toMatch(/Roads {2}1 closed\n.*\nbridge +for good/);
  expect(renderFrame({ ...snapshot, roads: [] }, PLAIN).join("\n")).not.toContain("Roads");
});

test("a trade is told with what it saved, and so are the totals", () => {
  const frame = renderFrame(snapshotOf(["t1"]), PLAIN).join("\n");
  expect(frame).toContain("t1 (1) → t2 (1); trade 1.7 saved 12.50 and 9.0 km");
  expect(frame).toContain("100.0 km, 25% empty; revenue 350.00, cost 100.00, profit 250.00");
  expect(frame).toContain("2 trades saved 30.00 and 28.0 km");
});
