import { basename } from "node:path";
import { UserError } from "@haulbid/shared/input/errors";
import type { Place } from "@haulbid/shared/model/place";
import {
  checkScenario,
  MAX_TRUCKS,
  SCENARIO_FORMAT,
  type Scenario,
  type ScenarioOrder,
  type ScenarioTruck,
} from "../scenario.ts";
import { findDoubtfulPoint, numberIn, type Row, rowsOf } from "./number-rows.ts";

const SECONDS_PER_UNIT = 60;
const SPEED_KMH = 3600 / SECONDS_PER_UNIT;
const MAX_TASKS = 100_000;
const MAX_NUMBER = 1e9;

const FLEET_COLUMNS = ["vehicles", "capacity", "speed"] as const;
const TASK_COLUMNS = ["task", "x", "y", "demand", "earliest", "latest", "service", "pickup", "delivery"] as const;
const SIGNED_COLUMNS: string[] = ["x", "y", "demand"];

type Task = Record<(typeof TASK_COLUMNS)[number] | "line", number>;

/** Relatives of the format, which would otherwise fail with a puzzling count of columns. */
const OTHER_FORMATS: [RegExp, string][] = [
  [/^[ \t]*NODE_COORD_SECTION/m, "a TSPLIB or LKH file"],
  [/^[ \t]*ROUTE-TIME[ \t]*:/m, "a Sartori & Buriol file"],
  [/^[ \t]*CUST NO\./m, "a Solomon file, whose customers have no pickups"],
  [/^[ \t]*Route +1 *:/m, "a solution, not an instance"],
];

class LineError extends Error {
  constructor({ line }: { line: number }, problem: string) {
    super(`line ${line}: ${problem}`);
  }
}

function valuesOf<Column extends string>(row: Row, columns: readonly Column[]): Record<Column, number> {
  const entries = row.cells.map((cell, index): [Column, number] => {
    const [column, value] = [columns[index], numberIn(cell)];
    const least = SIGNED_COLUMNS.includes(column) ? -MAX_NUMBER : 0;
    if (value >= least && value <= MAX_NUMBER) return [column, value];
    const wanted = `a number from ${least} to ${MAX_NUMBER}, with no thousands separator`;
    throw new LineError(row, `${column} is "${cell.slice(0, 30)}"; write ${wanted}`);
  });
  return Object.fromEntries(entries) as Record<Column, number>;
}

function readFleet(row: Row): { vehicles: number; capacity: number } {
  if (row.cells.length < 2 || row.cells.length > FLEET_COLUMNS.length) {
    throw new LineError(row, "a Li & Lim file begins with the number of vehicles, their capacity and a speed");
  }
  const fleet = valuesOf(row, FLEET_COLUMNS);
  if (Number.isInteger(fleet.vehicles) && fleet.vehicles >= 1 && fleet.vehicles <= MAX_TRUCKS) return fleet;
  throw new LineError(row, `vehicles must be a whole number from 1 to ${MAX_TRUCKS}`);
}

function readTasks(rows: Row[]): Map<number, Task> {
  const tasks = new Map<number, Task>();
  for (const row of rows) {
    if (row.cells.length !== TASK_COLUMNS.length) {
      const wanted = `${TASK_COLUMNS.length}: ${TASK_COLUMNS.join(", ")}`;
      throw new LineError(row, `it has ${row.cells.length} columns, and a Li & Lim task has ${wanted}`);
    }
    const task = { ...valuesOf(row, TASK_COLUMNS), line: row.line };
    const twin = tasks.get(task.task);
    if (twin) throw new LineError(row, `task ${task.task} is on line ${twin.line} too; give each its own number`);
    if (task.latest < task.earliest) throw new LineError(row, "latest is before earliest");
    if (tasks.size === MAX_TASKS) throw new LineError(row, `over the limit of ${MAX_TASKS} tasks; split the file`);
    tasks.set(task.task, task);
  }
  return tasks;
}

function checkPair(task: Task, tasks: Map<number, Task>): void {
  if ((task.pickup === 0) === (task.delivery === 0)) {
    throw new LineError(task, "one of pickup and delivery must be 0, and the other must name the task's partner");
  }
  const [own, other] = task.pickup === 0 ? (["pickup", "delivery"] as const) : (["delivery", "pickup"] as const);
  const partner = tasks.get(task[other]);
  if (!partner) throw new LineError(task, `its ${other}, task ${task[other]}, is not in the file. Is it cut short?`);
  const named = `its ${other} on line ${partner.line}`;
  if (partner[own] !== task.task) throw new LineError(task, `${named} must name task ${task.task} as its ${own}`);
  if (own === "delivery") return;
  if (task.demand < 0) throw new LineError(task, "a pickup's demand must not be negative");
  if (partner.demand !== -task.demand) throw new LineError(task, `${named} must have a demand of ${-task.demand}`);
  if (partner.latest < task.earliest) throw new LineError(task, `the window of ${named} closes before this one opens`);
}

const placeIdOf = ({ task }: Task): string => `p${task}`;
const windowOf = ({ earliest, latest }: Task): [number, number] => [
  earliest * SECONDS_PER_UNIT,
  latest * SECONDS_PER_UNIT,
];

function jobOf(task: Task): ScenarioOrder["pickup"] {
  return { place: placeIdOf(task), window: windowOf(task), service: task.service * SECONDS_PER_UNIT };
}

function convert([fleetRow, ...taskRows]: Row[]): Pick<Scenario, "places" | "trucks" | "orders"> {
  const { vehicles, capacity } = readFleet(fleetRow);
  const tasks = readTasks(taskRows);
  const depot = tasks.get(0);
  if (!depot) throw new LineError(fleetRow, "task 0, the depot, must follow this line");
  if (depot.demand || depot.service || depot.pickup || depot.delivery) {
    throw new LineError(depot, "task 0 is the depot, so its demand, service, pickup and delivery must be 0");
  }
  const all = [...tasks.values()];
  for (const task of all) if (task !== depot) checkPair(task, tasks);
  const truck = {
    capacity: { units: capacity },
    start: placeIdOf(depot),
    end: placeIdOf(depot),
    shift: windowOf(depot),
  };
  return {
    places: all.map((task): Place => ({ id: placeIdOf(task), x: task.x, y: task.y })),
    trucks: Array.from({ length: vehicles }, (_, index): ScenarioTruck => ({ id: `t${index + 1}`, ...truck })),
    orders: all
      .filter(({ delivery }): boolean => delivery !== 0)
      .map((task): ScenarioOrder => {
        const delivery = jobOf(tasks.get(task.delivery) as Task);
        return { id: `o${task.task}`, load: { units: task.demand }, pickup: jobOf(task), delivery };
      }),
  };
}

/** A line of words is a title or a heading, and some copies end with a line of -1. */
function isData({ cells }: Row, index: number, rows: Row[]): boolean {
  if (index === rows.length - 1 && cells.join() === "-1") return false;
  const numbers = cells.filter((cell): boolean => !Number.isNaN(numberIn(cell))).length;
  return 2 * numbers > cells.length || !Number.isNaN(numberIn(cells[0]));
}

/** Reads the pickup and delivery benchmark format of Li & Lim, as SINTEF publishes it. */
export function fromLiLim(text: string, path: string): Scenario {
  const known = "a haulbid scenario, VROOM's JSON input, or a Li & Lim file as SINTEF publishes it";
  const [, other] = OTHER_FORMATS.find(([mark]): boolean => mark.test(text)) ?? [];
  if (other) throw new UserError(`${path} looks like ${other}. Give ${known}.`);
  const rows = rowsOf(text).filter(isData);
  if (rows.length === 0) throw new UserError(`${path} holds neither JSON nor rows of numbers. Give ${known}.`);
  try {
    const doubt = findDoubtfulPoint(rows);
    if (doubt) {
      throw new LineError(doubt, `the point in "${doubt.cell}" may mark thousands; remove it, or end with a further 0`);
    }
    const travel = { kind: "plane", speedKmh: SPEED_KMH };
    return checkScenario({ format: SCENARIO_FORMAT, name: basename(path), travel, ...convert(rows) }, path);
  } catch (error) {
    throw error instanceof LineError ? new UserError(`${path}, ${error.message}`) : error;
  }
}
