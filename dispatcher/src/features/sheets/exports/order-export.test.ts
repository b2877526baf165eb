import { parse } from "csv-parse/sync";
import { expect, test } from "vitest";
import { anOrder, startFleet } from "../../../testing/test-fleet.ts";
import { exportedOrders, importText } from "../testing/fleet.ts";

const FORMULAS = ["=1+1", "+7", "-2", "@SUM(A1)", "'=x", "a;=1+1", 'b,"=2'];
const ORDERS = [
  anOrder("full", {
    load: { kg: 1.234, m3: 2, "crates, small": 4 },
    pieces: 4,
    minPieces: 2,
    maxTrucks: 2,
    revenue: 1200.5,
    lateCostPerHour: 7,
    needs: ["cold", "tail lift"],
    pickup: { lat: -1.25, lon: 21.125, service: 100, window: ["2027-10-31T00:30Z", "2027-10-31T01:30Z"] },
    delivery: { place: "harbour", window: [null, "2027-11-02T10:00Z"], due: "2027-11-01T10:00Z" },
  }),
  anOrder("windows", {
    priority: -3,
    subcontractCost: 1.234,
    pickup: {
      place: "depot",
      windows: [
        [null, "2027-10-31T00:30Z"],
        ["2027-10-31T01:30Z", null],
      ],
    },
    delivery: {
      place: "market",
      windows: Array.from({ length: 64 }, (_, day) => [1_824_000_000 + day * 86_400, 1_824_003_600 + day * 86_400]),
    },
  }),
  ...[...FORMULAS, "Заказ «1»", "Total", "null"].map((id) => anOrder(id)),
];

test.for([
  ["comma", undefined],
  ["semicolon", "received"],
] as const)("orders exported with %ss import again, the same", async ([separator, datedBy]) => {
  const [{ operator: first }, { operator: second }] = [await startFleet(), await startFleet()];
  await first.run("order.add", { orders: ORDERS });
  const file = await exportedOrders(first, { separator, datedBy, timeZone: "Europe/Berlin" });
  expect(file).toMatch(/^\ufeffOrder/);
  expect(await importText(first, file)).toMatchObject({ problems: [], counts: { new: 0, known: ORDERS.length } });
  await importText(second, file);
  const [before, after] = await Promise.all([first, second].map((operator) => operator.run("order.list", {})));
  const terms = ({ receivedAt, reason, ...order }: (typeof before.orders)[number]) => order;
  expect(after.orders.map(terms)).toEqual(before.orders.map(terms));
});

test("no cell can become a formula, whichever separator the file is opened with", async () => {
  const { operator } = await startFleet();
  await operator.run("place.add", { name: "=cmd|' /c calc'!A0", lat: 1, lon: 21 });
  const pickup = { place: "=cmd|' /c calc'!A0" };
  await operator.run("order.add", {
    orders: FORMULAS.map((id) => anOrder(id, { needs: [id], load: { [id]: 1 }, pickup })),
  });
  const file = await exportedOrders(operator);
  const cells = [...parse(file, { bom: true }).flat(), ...file.split(/[,;\t\n]/)];
  expect(cells).toContain("'=1+1");
  expect(cells.filter((cell) => /^[\s"]*[-=+@]/.test(cell))).toEqual([]);
});

test("pages join into one file, and filters apply to all of them", async () => {
  const { operator } = await startFleet();
  await operator.run("order.add", { orders: Array.from({ length: 1100 }, (_, index) => anOrder(`o${index}`)) });
  await operator.run("order.cancel", { id: "o1050" });
  const ids = async (args: object) =>
    parse(await exportedOrders(operator, args), { from: 2, bom: true }).map(([id]) => id);
  expect(await ids({})).toEqual(Array.from({ length: 1100 }, (_, index) => `o${index}`));
  expect(await ids({ states: ["cancelled"] })).toEqual(["o1050"]);
  expect(await ids({ until: 1000 })).toEqual([]);
});
