import { basename } from "node:path";
import { UserError } from "@haulbid/shared/input/errors";
import { validate } from "@haulbid/shared/input/validate";
import type { Period } from "@haulbid/shared/model/hours";
import type { Place } from "@haulbid/shared/model/place";
import type { Measures } from "@haulbid/shared/model/units";
import { checkScenario, type ScenarioOrder } from "../scenario.ts";
import type { ForeignReading, Plan, Play, Run } from "./foreign-reading.ts";
import { type Exchange, RELOADING_CAVEAT, scenarioOf, type TripProblem, type TripTruck } from "./one-trip.ts";
import { AT_END, AT_START } from "./one-trip-map.ts";
import { breaksOf, NARROWED_BREAKS_NOTE } from "./vroom-breaks.ts";
import { VroomPlaces } from "./vroom-places.ts";
import { playByPriority } from "./vroom-priorities.ts";
import { FieldError, type VroomInput, vroomSchema } from "./vroom-schema.ts";
import { keepsVroomTimes, SETUP_READINGS, type SetupReading, withoutDepotSetups } from "./vroom-setups.ts";
import { deliveryOf, isExchange, tasksOf, type VroomTask } from "./vroom-tasks.ts";
import { matricesOf, objectiveOf, tableOf } from "./vroom-travel.ts";

const OBJECTIVE = "VROOM's objective: the fixed costs of the vehicles used, and their travel at the file's rates.";
const SHARED_SETUP_NOTE =
  "Where tasks share a place, its setup is shown ahead of a task's window. The routes hold by VROOM's timing too.";
const EXCHANGE_NOTE =
  "A job that both delivers and picks up is two orders. What trades save includes a charge that keeps them in one call.";
const UNUSED_MAP_NOTE = "The file has its own matrix, so --map is not used.";

function checkUnique(entries: { field: string; id: number }[]): void {
  const seen = new Set<number>();
  for (const { field, id } of entries) {
    if (seen.has(id)) throw new FieldError(`${field}.id`, `${id} is used twice; give each its own id`);
    seen.add(id);
  }
}

function checkAgreement({ vehicles, shipments, jobs }: VroomInput): void {
  checkUnique(vehicles.map(({ id }, index) => ({ field: `vehicles[${index}]`, id })));
  checkUnique(jobs.map(({ id }, index) => ({ field: `jobs[${index}]`, id })));
  for (const action of ["pickup", "delivery"] as const)
    checkUnique(
      shipments.map((shipment, index) => ({ field: `shipments[${index}].${action}`, id: shipment[action].id })),
    );
  const size = vehicles[0].capacity?.length ?? 0;
  const checkSize = (field: string, amounts: number[] | undefined): void => {
    if (!amounts || amounts.length === size) return;
    throw new FieldError(field, `must have as many numbers as vehicles[0].capacity, which has ${size}`);
  };
  for (const [index, { capacity }] of vehicles.entries()) checkSize(`vehicles[${index}].capacity`, capacity);
  jobs.forEach((job, index): void => {
    for (const key of ["delivery", "pickup", "amount"] as const) checkSize(`jobs[${index}].${key}`, job[key]);
    if (job.amount && (job.delivery || job.pickup)) {
      throw new FieldError(`jobs[${index}].amount`, "is the older name of delivery; remove it, or the newer fields");
    }
  });
  shipments.forEach(({ amount, pickup, delivery }, index): void => {
    checkSize(`shipments[${index}].amount`, amount);
    const opens = Math.min(...(pickup.time_windows?.map(([start]): number => start) ?? [0]));
    if (delivery.time_windows?.every(([, end]): boolean => end < opens)) {
      throw new FieldError(`shipments[${index}].delivery.time_windows`, "ends before the pickup's window starts");
    }
  });
}

/** As in VROOM, amounts that are left out are zeros: a vehicle with no capacity carries nothing. */
function measuresOf(amounts: number[] | undefined, { vehicles }: VroomInput): Measures {
  const measures = (vehicles[0].capacity ?? []).map((_, index): [string, number] => {
    return [`amount${index}`, amounts?.[index] ?? 0];
  });
  return Object.fromEntries(measures);
}

function trucksOf(input: VroomInput, places: VroomPlaces, notes: Set<string>): TripTruck[] {
  return input.vehicles.map((vehicle, index): TripTruck => {
    const field = `vehicles[${index}]`;
    const [start, end] = (["start", "end"] as const).map((side): string | undefined => {
      const [row, location] = [vehicle[`${side}_index`], vehicle[side]];
      if (row === undefined && !location) return undefined;
      return places.add(`${field}.${side}_index`, row, location, side === "start" ? side : undefined);
    });
    if (start === undefined && end === undefined)
      throw new FieldError(field, "has neither a start nor an end; give one");
    const { breaks, isNarrowed } = breaksOf(vehicle, field);
    if (isNarrowed) notes.add(NARROWED_BREAKS_NOTE);
    return {
      id: String(vehicle.id),
      capacity: measuresOf(vehicle.capacity, input),
      start,
      end,
      shift: vehicle.time_window,
      skills: vehicle.skills?.map(String),
      breaks,
      costPerShift: vehicle.costs.fixed || undefined,
    };
  });
}

/** `placeSetup` is what the task's place has, which is none where the task is alone there. */
function jobOf({ step }: VroomTask, placeSetup: number, reading: SetupReading): ScenarioOrder["pickup"] {
  const delay = reading === "within" ? placeSetup : 0;
  const windows = step.time_windows?.map(([opens, closes]): Period => [opens + delay, Math.max(opens + delay, closes)]);
  const times = windows && windows.length > 1 ? { windows } : { window: windows?.[0] };
  return { place: String(step.location_index), service: step.setup - placeSetup + step.service, ...times };
}

function ordersOf(
  input: VroomInput,
  tasks: VroomTask[],
  places: Place[],
  reading: SetupReading,
): Pick<TripProblem, "orders" | "exchanges"> {
  const setups = new Map(places.map(({ id, setup = 0 }): [string, number] => [id, setup]));
  const at = (task: VroomTask): ScenarioOrder["pickup"] =>
    jobOf(task, setups.get(`${task.step.location_index}`) ?? 0, reading);
  const terms = (amounts: number[] | undefined, { skills, priority }: { skills?: number[]; priority: number }) => {
    return { load: measuresOf(amounts, input), needs: skills?.map(String), priority: priority || undefined };
  };
  const orders = input.shipments.map((shipment, index): ScenarioOrder => {
    const [pickup, delivery] = [tasks[2 * index], tasks[2 * index + 1]];
    return { id: pickup.order, ...terms(shipment.amount, shipment), pickup: at(pickup), delivery: at(delivery) };
  });
  const exchanges: Exchange[] = [];
  input.jobs.forEach((job, index): void => {
    const task = tasks[2 * input.shipments.length + index];
    const { order: id } = task;
    const delivered = { id, ...terms(deliveryOf(job), job), pickup: { place: AT_START } };
    const collected = { id, ...terms(job.pickup, job), delivery: { place: AT_END } };
    if (isExchange(job)) {
      // It is played at a place of its own, and so shares no setup.
      const delivery = jobOf(task, 0, reading);
      orders.push({ ...delivered, delivery }, { ...collected, id: `${id}-pickup`, pickup: { place: delivery.place } });
      exchanges.push([id, `${id}-pickup`]);
    } else
      orders.push(task.action === "pickup" ? { ...collected, pickup: at(task) } : { ...delivered, delivery: at(task) });
  });
  return { orders, exchanges };
}

function convert(input: VroomInput, path: string, notes: Set<string>): ForeignReading {
  const { vehicles, jobs } = input;
  const matrices = matricesOf(input);
  checkAgreement(input);
  const [sites, tasks] = [new VroomPlaces(matrices.durations.rows.length), tasksOf(input)];
  const unpriced = trucksOf(input, sites, notes);
  for (const { field, step } of tasks) sites.add(`${field}.location_index`, step.location_index, step.location, step);
  const { km, costPerKm, note } = objectiveOf(vehicles, matrices, sites.indices);
  const travel = { kind: "matrix" as const, km, seconds: tableOf(matrices.durations, sites.indices) };
  const trucks = unpriced.map((truck, index): TripTruck => ({ ...truck, costPerKm: costPerKm(vehicles[index]) }));
  const problemOf = (reading: SetupReading): TripProblem => {
    const places = sites.places().map((place): Place => (reading === "each" ? { ...place, setup: undefined } : place));
    return { name: basename(path), travel, places, trucks, ...ordersOf(input, tasks, places, reading) };
  };
  function solve<Kept extends Run>(play: Play<Kept>): Plan<Kept> {
    for (let strictness = 0; ; strictness++) {
      const plan = playByPriority(problemOf(SETUP_READINGS[strictness]), play);
      if (keepsVroomTimes(plan, vehicles, tasks)) return { ...plan, scenario: withoutDepotSetups(plan, tasks) };
    }
  }
  const scenario = checkScenario(scenarioOf(problemOf("ahead")), `${path}, once converted`);
  if (note) notes.add(note);
  if (scenario.places.some(({ setup }): boolean => !!setup)) notes.add(SHARED_SETUP_NOTE);
  if (jobs.some(isExchange)) notes.add(EXCHANGE_NOTE);
  return {
    scenario,
    notes: [...notes],
    objective: OBJECTIVE,
    solve,
    caveat: jobs.length > 0 ? RELOADING_CAVEAT : undefined,
  };
}

/** Converts VROOM's JSON input so that a replay's cost is VROOM's own objective. */
export async function fromVroom(data: unknown, path: string, mapPath?: string): Promise<ForeignReading> {
  const input = validate(vroomSchema, data, path);
  if (input.jobs.length + input.shipments.length === 0 && !("shipments" in (data as object))) {
    throw new UserError(`${path} has no jobs and no shipments. Add some.`);
  }
  const hasMatrix = input.matrix !== undefined || Object.keys(input.matrices ?? {}).length > 0;
  try {
    if (mapPath && !hasMatrix) await (await import("./vroom-roads.ts")).addMatrices(input, mapPath);
    return convert(input, path, new Set(mapPath && hasMatrix ? [UNUSED_MAP_NOTE] : []));
  } catch (error) {
    throw error instanceof FieldError ? new UserError(`${path}: ${error.message}`) : error;
  }
}
