import { expect, test } from "vitest";
import type { OrderRow } from "../../rows.ts";
import { WaitingMarks } from "./waiting-marks.ts";

const order = (seq: number, state: string, lon = 0) => ({ seq, id: `o${seq}`, state, from: { id: "p", at: [lon, 0] } });

test("only the marks that come, go, move or change their look are drawn again", () => {
  const marks = new WaitingMarks();
  const changesTo = (...orders: object[]) => {
    const { remove, add } = marks.changesTo(orders as OrderRow[]);
    return { remove, add: add.map(({ id }) => id) };
  };
  const open = [1, 2, 3, 4].map((seq) => order(seq, "open"));
  expect(changesTo(...open, order(5, "delivered"))).toEqual({ remove: [], add: [1, 2, 3, 4] });
  const later = [order(1, "awarded"), order(2, "held"), order(3, "open", 1), order(4, "underway"), order(6, "open")];
  expect(changesTo(...later)).toEqual({ remove: [2, 3, 4], add: [2, 3, 6] });
  expect(marks.count).toBe(4);
});
