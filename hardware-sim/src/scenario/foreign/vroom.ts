import { basename } from "node:path";
import { UserError } from "@haulbid/shared/input/errors";
import { validate } from "@haulbid/shared/input/validate";
import type { Measures } from "@haulbid/shared/model/units";
import type { Reading } from "../scenario.ts";
import { checkScenario, SCENARIO_FORMAT, type ScenarioOrder, type ScenarioTruck } from "../scenario.ts";
import { VroomPlaces } from "./vroom-places.ts";
import { FieldError, type VroomInput, type VroomStep, vroomSchema } from "./vroom-schema.ts";
import { matricesOf, objectiveOf, tableOf } from "./vroom-travel.ts";

const ACTIONS = ["pickup", "delivery"] as const;
const SHARED_SETUP_NOTE =
  "Where tasks share a place, its setup is paid on every visit and ahead of a task's window, not within it.";

function checkUnique(ids: number[], fieldOf: (index: number) => string): void {
  const seen = new Set<number>();
  ids.forEach((id, index): void => {
    if (seen.has(id)) throw new FieldError(fieldOf(index), `${id} is used twice; give each its own id`);
    seen.add(id);
  });
}

function checkAgreement({ vehicles, shipments }: VroomInput): void {
  checkUnique(
    vehicles.map(({ id }): number => id),
    (index): string => `vehicles[${index}].id`,
  );
  for (const action of ACTIONS) {
    checkUnique(
      shipments.map((shipment): number => shipment[action].id),
      (index): string => `shipments[${index}].${action}.id`,
    );
  }
  const size = vehicles[0].capacity?.length ?? 0;
  const wrongSize = `must have as many numbers as vehicles[0].capacity, which has ${size}`;
  vehicles.forEach(({ capacity }, index): void => {
    if (capacity && capacity.length !== size) throw new FieldError(`vehicles[${index}].capacity`, wrongSize);
  });
  shipments.forEach(({ amount, pickup, delivery }, index): void => {
    if (amount && amount.length !== size) throw new FieldError(`shipments[${index}].amount`, wrongSize);
    if ((delivery.time_windows?.[0][1] ?? Infinity) < (pickup.time_windows?.[0][0] ?? 0)) {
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

function trucksOf(input: VroomInput, places: VroomPlaces): ScenarioTruck[] {
  return input.vehicles.map((vehicle, index): ScenarioTruck => {
    const field = `vehicles[${index}]`;
    if (vehicle.start_index === undefined && !vehicle.start) {
      throw new FieldError(`${field}.start_index`, "haulbid has no vehicles without a start; give one");
    }
    const hasEnd = vehicle.end_index !== undefined || vehicle.end;
    return {
      id: String(vehicle.id),
      capacity: measuresOf(vehicle.capacity, input),
      start: places.add(`${field}.start_index`, vehicle.start_index, vehicle.start, "start"),
      end: hasEnd ? places.add(`${field}.end_index`, vehicle.end_index, vehicle.end) : undefined,
      shift: vehicle.time_window,
      skills: vehicle.skills?.map(String),
    };
  });
}

function ordersOf(input: VroomInput, places: VroomPlaces): ScenarioOrder[] {
  input.shipments.forEach((shipment, index): void => {
    for (const action of ACTIONS) {
      const step = shipment[action];
      places.add(`shipments[${index}].${action}.location_index`, step.location_index, step.location, step);
    }
  });
  const jobOf = ({ location_index: index, setup, service, time_windows }: VroomStep): ScenarioOrder["pickup"] => ({
    place: String(index),
    service: places.sharesSetup(index as number) ? service : setup + service,
    window: time_windows?.[0],
  });
  return input.shipments.map(({ pickup, delivery, amount, skills }): ScenarioOrder => {
    const load = measuresOf(amount, input);
    return {
      id: String(pickup.id),
      load,
      needs: skills?.map(String),
      pickup: jobOf(pickup),
      delivery: jobOf(delivery),
    };
  });
}

function convert(input: VroomInput, path: string): Reading {
  const matrices = matricesOf(input);
  checkAgreement(input);
  const sites = new VroomPlaces(matrices.durations.rows.length);
  const [trucks, orders, places] = [trucksOf(input, sites), ordersOf(input, sites), sites.places()];
  const seconds = tableOf(matrices.durations, sites.indices);
  const { km, costPerKm, note } = objectiveOf(input.vehicles, matrices, sites.indices);
  const scenario = {
    format: SCENARIO_FORMAT,
    name: basename(path),
    travel: { kind: "matrix", km, seconds },
    places,
    trucks: trucks.map((truck, index): ScenarioTruck => ({ ...truck, costPerKm: costPerKm(input.vehicles[index]) })),
    orders,
  };
  const notes = [...(note ? [note] : []), ...(places.some(({ setup }): boolean => !!setup) ? [SHARED_SETUP_NOTE] : [])];
  return { scenario: checkScenario(scenario, `${path}, once converted`), notes };
}

/** Converts VROOM's JSON input so that a replay's cost is VROOM's own objective. */
export function fromVroom(data: unknown, path: string): Reading {
  const input = validate(vroomSchema, data, path);
  try {
    return convert(input, path);
  } catch (error) {
    throw error instanceof FieldError ? new UserError(`${path}: ${error.message}`) : error;
  }
}
