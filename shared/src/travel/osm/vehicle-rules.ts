import { HEAVIEST_VAN_KG, type Vehicle } from "../../model/vehicle.ts";
import { because, type Reason } from "../../reasons/reason.ts";

/** The rules of one direction of a road. */
export interface RoadRules {
  heavyGoods: boolean;
  cars: boolean;
  /** By Valhalla's name for each, in metres or tonnes. */
  limits: { type: string; value: number | boolean }[];
}

const TOP_SPEED_KMH = { heavy: 85, light: 120 };
/** A vehicle is taken to have enough axles for each to bear at most this. */
const USUAL_AXLE_LOAD_KG = 9000;
/** For a size that is not stated: below any limit. */
const TINY = 0.01;
/** Just under the 12 hours that Valhalla takes as a ban: a lorry may leave roads closed to it, and shuns the rest. */
const DETERRENT_SECONDS = 43_000;
/**
 * Makes roads a fifth dearer. A route's search takes none to cost less than its time at top speed, yet a rural one does,
 * and a slow vehicle's route would then differ from its leg.
 */
const DEARER_ROADS = 0.1;

export function isHeavy({ weightKg = 0 }: Vehicle): boolean {
  return weightKg > HEAVIEST_VAN_KG;
}

export function topSpeedOf(vehicle: Vehicle): number {
  return Math.round(vehicle.topSpeedKmh ?? TOP_SPEED_KMH[isHeavy(vehicle) ? "heavy" : "light"]);
}

/** Valhalla spares only a car the rules for lorries. It knows neither a car's hazardous goods nor its axles. */
export function drivesAsCar(vehicle: Vehicle): boolean {
  const { weightKg, hazardous, axleLoadKg } = vehicle;
  return weightKg !== undefined && !isHeavy(vehicle) && !hazardous && axleLoadKg === undefined;
}

function axlesOf({ weightKg = 0, axleLoadKg }: Vehicle): { count: number; tonnes: number } {
  const count = Math.min(20, Math.max(2, Math.ceil(weightKg / (axleLoadKg ?? USUAL_AXLE_LOAD_KG))));
  return { count, tonnes: (axleLoadKg ?? weightKg / count) / 1000 };
}

/**
 * The part of a request that describes the vehicle. `eased` opens the roads that are for the other kind of vehicle:
 * to a lorry that stands on one, and to a van that has business on one.
 */
export function costingOf(vehicle: Vehicle, eased = false, byLevels = false): object {
  const topSpeedKmh = topSpeedOf(vehicle);
  const common = {
    weight: vehicle.weightKg === undefined ? TINY : vehicle.weightKg / 1000,
    height: vehicle.heightM ?? TINY,
    width: vehicle.widthM ?? TINY,
    length: vehicle.lengthM ?? TINY,
    top_speed: topSpeedKmh,
    // Otherwise the roads on which others drive faster are shunned.
    speed_penalty_factor: 0,
    exclude_ferries: vehicle.avoidFerries ?? false,
    disable_hierarchy_pruning: !byLevels,
  };
  if (drivesAsCar(vehicle) && !eased) return { costing: "auto", costing_options: { auto: common } };
  const axles = axlesOf(vehicle);
  const heavyPenalty = eased ? DETERRENT_SECONDS : undefined;
  const truck = {
    ...common,
    hazmat: vehicle.hazardous ?? false,
    axle_load: axles.tonnes || TINY,
    axle_count: axles.count,
    use_truck_route: topSpeedKmh < TOP_SPEED_KMH.light ? DEARER_ROADS : 0,
    hgv_no_access_penalty: isHeavy(vehicle) ? heavyPenalty : 0,
  };
  return { costing: "truck", costing_options: { truck } };
}

/** Whether Valhalla, given `costingOf` the same, lets the vehicle onto such a road at all. */
export function mayUse(vehicle: Vehicle, eased: boolean, { heavyGoods, cars }: RoadRules): boolean {
  if (eased) return true;
  return isHeavy(vehicle) ? heavyGoods : cars || !drivesAsCar(vehicle);
}

/** What keeps a vehicle off a road, if anything. Valhalla checks this itself for all but the first road of a search. */
export function barTo(vehicle: Vehicle, { heavyGoods, limits }: RoadRules): Reason | undefined {
  if (isHeavy(vehicle) && !heavyGoods) return because("site.no-heavy-goods");
  const { weightKg = 0, heightM = 0, widthM = 0, lengthM = 0, hazardous } = vehicle;
  const axles = axlesOf(vehicle);
  const sizes: Record<
    string,
    [size: number, measure: "weight" | "height" | "width" | "length" | "axle-load" | "axle"]
  > = {
    max_weight: [weightKg / 1000, "weight"],
    max_height: [heightM, "height"],
    max_width: [widthM, "width"],
    max_length: [lengthM, "length"],
    max_axle_load: [axles.tonnes, "axle-load"],
    max_axles: [axles.count, "axle"],
  };
  for (const { type, value } of limits) {
    if (type === "hazmat" && hazardous && !value) return because("site.no-hazardous-goods");
    if (type in sizes && sizes[type][0] > Number(value))
      return because(`site.${sizes[type][1]}-limit`, { limit: Number(value) });
  }
  return undefined;
}
