import { HEAVIEST_VAN_KG } from "../../../model/vehicle.ts";
import type { Tags } from "../extract.ts";
import type { Limit, Measure } from "./limits.ts";

const FOR_MOTORS =
  /^((motorway|trunk|primary|secondary|tertiary)(_link)?|unclassified|residential|living_street|service|road|track)$/;
const OPEN = /^(yes|permissive|designated|official)$/;
const FOR_ACCESS_ALONE = /^(yes|destination|delivery) *@ *\(?(destination|delivery)\)?$/;
/** Valhalla reads no direction for these. */
const UNDIRECTED: Measure[] = ["maxaxleload", "maxaxles"];
/** A limit below these concerns vans too. */
const LARGEST_VAN: Partial<Record<Measure, number>> = {
  maxweight: HEAVIEST_VAN_KG / 1000,
  maxheight: 3,
  maxwidth: 2.2,
  maxlength: 7,
};

export function isCrossing({ route }: Tags): boolean {
  return route === "ferry" || route === "shuttle_train";
}

/** Footpaths count, since Valhalla divides a road where one meets it. */
export function isRoad(tags: Tags): boolean {
  return tags.highway !== undefined || isCrossing(tags);
}

export function isDriven(tags: Tags): boolean {
  const { highway = "", hgv, motor_vehicle, vehicle } = tags;
  return FOR_MOTORS.test(highway) || isCrossing(tags) || (hgv ?? motor_vehicle ?? vehicle ?? "no") !== "no";
}

function strictest(limits: Limit[], measure: Measure, way: Limit["direction"]): number {
  const holds = (limit: Limit): boolean => UNDIRECTED.includes(measure) || (limit.direction ?? way) === way;
  return Math.min(...limits.filter((limit) => limit.measure === measure && holds(limit)).map(({ value }) => value));
}

/** Valhalla's matrix ignores a limit that is lifted for access, but it does shun a road that is for access alone. */
function accessTags(tags: Tags, lifted: Limit[]): Tags {
  if (FOR_ACCESS_ALONE.test(tags["hgv:conditional"] ?? "") && tags.hgv === "no") return { hgv: "destination" };
  if (lifted.length === 0 || !isDriven(tags)) return {};
  const { hgv, motor_vehicle, vehicle, access = "yes" } = tags;
  const concernsVans = lifted.some(({ measure, value }) => value < (LARGEST_VAN[measure] ?? 0));
  return {
    ...(OPEN.test(hgv ?? motor_vehicle ?? vehicle ?? access) && { hgv: "destination" }),
    ...(concernsVans && OPEN.test(access) && { access: "destination" }),
  };
}

/** A road's other tags, and its limits in the one form that Valhalla obeys. */
export function tagsWith(rest: Tags, limits: Limit[]): Tags {
  const lifted = limits.filter(({ exceptAccess }) => exceptAccess);
  const firm = limits.filter(({ exceptAccess }) => !exceptAccess);
  const tags = { ...rest, ...accessTags(rest, lifted) };
  for (const measure of new Set(firm.map((limit) => limit.measure))) {
    const [forward, backward] = [strictest(firm, measure, "forward"), strictest(firm, measure, "backward")];
    if (forward === backward) tags[measure] = String(forward);
    if (forward !== backward && forward < Infinity) tags[`${measure}:forward`] = String(forward);
    if (forward !== backward && backward < Infinity) tags[`${measure}:backward`] = String(backward);
  }
  return tags;
}
