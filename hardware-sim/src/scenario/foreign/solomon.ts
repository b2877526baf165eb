import { basename } from "node:path";
import type { Place } from "@haulbid/shared/model/place";
import { MAX_TRUCKS, type ScenarioOrder } from "../scenario.ts";
import {
  checkWindow,
  deliveryTo,
  FEWEST_VEHICLES_NOTE,
  PLANE,
  placeIdOf,
  readingOf,
  roundTripFrom,
} from "./benchmark.ts";
import type { ForeignReading } from "./foreign-reading.ts";
import { checkedCount, isData, LineError, numberedRows, type Row, valuesOf } from "./number-rows.ts";

const CUSTOMER = {
  of: "a Solomon customer",
  names: ["customer", "x", "y", "demand", "earliest", "latest", "service"],
  signed: ["x", "y"],
} as const;
const FLEET = { of: "the fleet", names: ["vehicles", "capacity"] } as const;
const MOST_FLEET_CELLS = 3;

export function isSolomon(rows: Row[]): boolean {
  const firstTask = rows.filter(isData).find(({ cells }): boolean => cells.length > MOST_FLEET_CELLS);
  return firstTask?.cells.length === CUSTOMER.names.length;
}

/** The two numbers stand under their names, or in some copies each after its own. The instance's name may be a number. */
function readFleet(heading: Row[], table: Row): { vehicles: number; capacity: number } {
  const named = heading.findIndex(({ cells }): boolean => /^vehicles?\b/i.test(cells[0]));
  const rows = heading.slice(Math.max(0, named));
  const cells = rows.flatMap((row): string[] => row.cells.filter((cell): boolean => /^[-+]?\d/.test(cell)));
  const row = rows.findLast((each): boolean => each.cells.includes(cells[0]));
  if (!row) throw new LineError(table, "the NUMBER of vehicles and their CAPACITY must come before the customers");
  const { vehicles, capacity } = valuesOf({ ...row, cells }, FLEET);
  return { vehicles: checkedCount(row, "vehicles", vehicles, MAX_TRUCKS), capacity };
}

/** Reads Solomon's format for deliveries with windows, which Gehring & Homberger's instances have too. */
export function fromSolomon(rows: Row[], path: string): ForeignReading {
  const data = rows.filter(isData);
  const first = data.findIndex(({ cells }): boolean => cells.length > MOST_FLEET_CELLS);
  const { vehicles, capacity } = readFleet(rows.slice(0, rows.indexOf(data[first])), data[first]);
  const nodes = [...numberedRows(data.slice(first), CUSTOMER).values()];
  nodes.forEach(checkWindow);
  const [depot, ...customers] = nodes;
  if (depot.demand || depot.service) {
    throw new LineError(depot, "the first customer is the depot, so its demand and service must be 0");
  }
  const places = nodes.map(({ customer, x, y }): Place => ({ id: placeIdOf(customer), x, y }));
  const orders = customers.map((node): ScenarioOrder => deliveryTo(node.customer, node));
  const truck = roundTripFrom(depot.customer, capacity, depot);
  const objective = `Solomon's total distance, unrounded. ${FEWEST_VEHICLES_NOTE}`;
  return readingOf({ name: basename(path), travel: PLANE, places, truck, vehicles, orders }, path, objective, []);
}
