import { basename } from "node:path";
import type { Place } from "@haulbid/shared/model/place";
import { MAX_STOPS_PER_ROUTE } from "@haulbid/shared/protocol/limits";
import { MAX_TRUCKS, type ScenarioOrder } from "../scenario.ts";
import {
  checkWindow,
  deliveryTo,
  MAX_MATRIX_PLACES,
  matrixOf,
  placeIdOf,
  readingOf,
  roundTripFrom,
  type Times,
} from "./benchmark.ts";
import { choiceOf, edgeWeightsOf, type Point } from "./edge-weights.ts";
import type { ForeignReading } from "./foreign-reading.ts";
import type { KeywordFile } from "./keyword-file.ts";
import { LineError, numberedRows } from "./number-rows.ts";

const TOURS = ["TSP", "ATSP"];
const TYPES = ["CVRP", "ACVRP", "DCVRP", "OVRP", "VRPTW", "CVRPTW", ...TOURS];
const KEYWORDS = [
  ...["NAME", "TYPE", "DIMENSION", "CAPACITY", "VEHICLES", "DISTANCE", "SERVICE_TIME", "SCALE"],
  ...["EDGE_WEIGHT_TYPE", "EDGE_WEIGHT_FORMAT", "NODE_COORD_TYPE", "DISPLAY_DATA_TYPE"],
  ...["NODE_COORD", "DISPLAY_DATA", "EDGE_WEIGHT", "DEMAND", "DEPOT", "TIME_WINDOW", "SERVICE_TIME"].map(
    (name): string => `${name}_SECTION`,
  ),
];
/** Each customer takes two of a route's stops. */
const MAX_TOUR_NODES = MAX_STOPS_PER_ROUTE / 2;

/** The sections of a file, each as a list by the nodes' positions. Nodes count from 1, or in some copies from 0. */
class Nodes {
  first: number | undefined;

  constructor(
    private readonly file: KeywordFile,
    private readonly size: number,
  ) {}

  read<Column extends string>(key: string, names: Column[]): Record<Column | "line", number>[] {
    const columns = { of: `a row of ${key}`, names: ["node" as const, ...names], signed: ["x", "y", "z"] };
    const table = numberedRows(this.file.rows(key, this.size), columns);
    this.first ??= table.has(0) ? 0 : 1;
    const { first } = this;
    return Array.from({ length: this.size }, (_, index) => {
      const row = table.get(first + index);
      if (row) return row;
      throw new LineError(this.file.get(key), `${key} has no row for node ${first + index}`);
    });
  }

  find<Column extends string>(key: string, names: Column[]): Record<Column | "line", number>[] | undefined {
    return this.file.find(key) && this.read(key, names);
  }

  points(): Point[] {
    const isSolid = /_3D|THREED/i.test(
      `${this.file.find("EDGE_WEIGHT_TYPE")?.text} ${this.file.find("NODE_COORD_TYPE")?.text}`,
    );
    return isSolid ? this.read("NODE_COORD_SECTION", ["x", "y", "z"]) : this.read("NODE_COORD_SECTION", ["x", "y"]);
  }
}

/** Its position among the nodes. */
function depotOf(file: KeywordFile, first: number, size: number): number {
  const section = file.find("DEPOT_SECTION");
  if (!section) return 0;
  const depots = file.numbers(section.key, true).filter((node): boolean => node !== -1);
  if (depots.length > 1)
    throw new LineError(section, "haulbid has no equal of several depots in DEPOT_SECTION; keep one");
  const index = depots[0] - first;
  if (Number.isInteger(index) && index >= 0 && index < size) return index;
  throw new LineError(section, `DEPOT_SECTION must name a node from ${first} to ${first + size - 1}`);
}

/** `DISTANCE` bounds a route's length with its service times. With no windows to wait for, that is its duration. */
function hoursOf(file: KeywordFile, depot: Times | undefined): Times | undefined {
  const limit = file.find("DISTANCE");
  if (!limit || file.number(limit.key) === 0) return depot;
  if (depot) throw new LineError(limit, "haulbid has no equal of DISTANCE beside time windows; remove one of them");
  return { earliest: 0, latest: file.number(limit.key) };
}

/** Reads TSPLIB's format as CVRPLIB uses it, with the windows and service times that VRPLIB adds. */
export function fromVrplib(file: KeywordFile, path: string): ForeignReading {
  const type = file.find("TYPE") ? choiceOf(file, "TYPE", TYPES) : "CVRP";
  file.refuseAllBut(KEYWORDS);
  const isTour = TOURS.includes(type);
  const size = file.count("DIMENSION", isTour ? MAX_TOUR_NODES : MAX_MATRIX_PLACES);
  const nodes = new Nodes(file, size);
  const { km, how } = edgeWeightsOf(file, size, (): Point[] => nodes.points());
  const points = file.find("NODE_COORD_SECTION") ? nodes.points() : nodes.find("DISPLAY_DATA_SECTION", ["x", "y"]);
  const demands = isTour ? undefined : nodes.read("DEMAND_SECTION", ["demand"]);
  const isTimed = type.endsWith("TW") || file.find("TIME_WINDOW_SECTION");
  const windows = isTimed ? nodes.read("TIME_WINDOW_SECTION", ["earliest", "latest"]) : undefined;
  windows?.forEach(checkWindow);
  const services = nodes.find("SERVICE_TIME_SECTION", ["service"]);
  const usualService = file.find("SERVICE_TIME") ? file.number("SERVICE_TIME") : 0;

  const { first = 1 } = nodes;
  const depot = depotOf(file, first, size);
  if (demands?.[depot].demand) throw new LineError(demands[depot], "this is the depot, so its demand must be 0");
  if (services?.[depot].service) throw new LineError(services[depot], "this is the depot, so its service must be 0");
  const places = km.map(
    (_, index): Place => ({ id: placeIdOf(first + index), x: points?.[index].x, y: points?.[index].y }),
  );
  const orders = km.flatMap((_, index): ScenarioOrder | [] => {
    const [demand, service] = [demands?.[index].demand ?? 0, services?.[index].service ?? usualService];
    return index === depot ? [] : deliveryTo(first + index, { ...windows?.[index], demand, service });
  });
  const round = roundTripFrom(first + depot, isTour ? 0 : file.number("CAPACITY"), hoursOf(file, windows?.[depot]));
  const truck = type === "OVRP" ? { ...round, end: undefined } : round;
  const fleet = file.find("VEHICLES") && file.count("VEHICLES", MAX_TRUCKS);
  const vehicles = isTour ? 1 : fleet;
  const notes = vehicles ? [] : ["The file sets no VEHICLES, so any number may be used."];
  const benchmark = { name: basename(path), travel: matrixOf(km), places, truck, vehicles, orders };
  return readingOf(benchmark, path, `the ${type}'s total distance, ${how}.`, notes);
}
