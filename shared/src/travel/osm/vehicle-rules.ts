import type { Vehicle } from "../../model/vehicle.ts";
import { because, type Reason } from "../../reasons/reason.ts";

/** The rules of one direction of a road. */
export interface RoadRules {
  heavyGoods: boolean;
  /** By Valhalla's name for each, in metres or tonnes. */
  limits: { type: string; value: number | boolean }[];
}

const HEAVIEST_VAN_KG = 3500;
/** For a size that is not stated: below any limit. */
const TINY = 0.01;
/** Just under the 12 hours that Valhalla takes as a ban: a lorry may leave roads closed to it, and shuns the rest. */
const DETERRENT_SECONDS = 43_000;

export function isHeavy({ weightKg = 0 }: Vehicle): boolean {
  return weightKg > HEAVIEST_VAN_KG;
}

/** The part of a request that describes the vehicle. */
export function costingOf(vehicle: Vehicle, startsOnBarredRoad = false): object {
  const heavyPenalty = startsOnBarredRoad ? DETERRENT_SECONDS : undefined;
  const truck = {
    weight: vehicle.weightKg === undefined ? TINY : vehicle.weightKg / 1000,
    height: vehicle.heightM ?? TINY,
    width: vehicle.widthM ?? TINY,
    length: vehicle.lengthM ?? TINY,
    hazmat: vehicle.hazardous ?? false,
    axle_load: TINY,
    axle_count: 2,
    hgv_no_access_penalty: isHeavy(vehicle) ? heavyPenalty : 0,
    disable_hierarchy_pruning: true,
  };
  return { costing: "truck", costing_options: { truck } };
}

/** What keeps a vehicle off a road, if anything. Valhalla checks this itself for all but the first road of a search. */
export function barTo(vehicle: Vehicle, { heavyGoods, limits }: RoadRules): Reason | undefined {
  if (isHeavy(vehicle) && !heavyGoods) return because("site.no-heavy-goods");
  const { weightKg = 0, heightM = 0, widthM = 0, lengthM = 0, hazardous } = vehicle;
  const sizes: Record<string, [size: number, measure: "weight" | "height" | "width" | "length"]> = {
    max_weight: [weightKg / 1000, "weight"],
    max_height: [heightM, "height"],
    max_width: [widthM, "width"],
    max_length: [lengthM, "length"],
  };
  for (const { type, value } of limits) {
    if (type === "hazmat" && hazardous && !value) return because("site.no-hazardous-goods");
    if (type in sizes && sizes[type][0] > Number(value))
      return because(`site.${sizes[type][1]}-limit`, { limit: Number(value) });
  }
  return undefined;
}
