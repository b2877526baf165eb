import { type Claim, compareClaims } from "@haulbid/shared/model/claim";
import type { Stop } from "@haulbid/shared/model/order";
import type { Proposal } from "@haulbid/shared/protocol/trade";
import type { RouteStop } from "../../route-stop.ts";
import type { NumberedStop } from "../problem.ts";
import type { Group } from "./group.ts";
import type { FoundRoute } from "./task.ts";

/** Members that exchange pieces form a circle, which stands or falls together. Returns a circle's number per member. */
function circlesOf(group: Group, before: NumberedStop[][], found: FoundRoute[]): number[] {
  let circles = found.map((_route, member): number => member);
  const gained = group.bundles.map((): number[] => []);
  const add = (member: number, stops: NumberedStop[], sign: number): void => {
    for (const { part, pieces } of stops) gained[part][member] = (gained[part][member] ?? 0) + sign * pieces;
  };
  found.forEach(({ stops }, member): void => {
    add(member, before[member], -1);
    add(member, stops, 1);
  });
  for (const byMember of gained) {
    const joined = circles.filter((_circle, member): boolean => Boolean(byMember[member]));
    if (joined.length > 1) circles = circles.map((circle): number => (joined.includes(circle) ? joined[0] : circle));
  }
  return circles;
}

/** Whether a circle serves better claims, or equal ones and gains enough. */
function isWorthIt(group: Group, before: NumberedStop[][], found: FoundRoute[], leastGain: number): boolean {
  const bundlesIn = (routes: NumberedStop[][]): Set<number> => new Set(routes.flat().map(({ part }): number => part));
  const [had, has] = [bundlesIn(before), bundlesIn(found.map(({ stops }): NumberedStop[] => stops))];
  let gain = found.reduce((sum, route): number => sum + route.gain, 0);
  const [taken, left]: Claim[][] = [[], []];
  group.bundles.forEach(({ claim, giveAwayCost = 0 }, bundle): void => {
    if (had.has(bundle) === has.has(bundle)) return;
    gain += has.has(bundle) ? giveAwayCost : -giveAwayCost;
    if (claim) (has.has(bundle) ? taken : left).push(claim);
  });
  const served = compareClaims(taken, left);
  return served > 0 || (served === 0 && gain >= leastGain);
}

/**
 * The routes worth proposing. The search also wanders through changes that gain nothing, and those are left out.
 * A part that kept its size keeps its id; the others get ids from `newId`.
 */
export function routesToPropose(
  group: Group,
  before: NumberedStop[][],
  found: FoundRoute[],
  leastGain: number,
  newId: () => string,
): Proposal["routes"] {
  const circles = circlesOf(group, before, found);
  const worthy = [...new Set(circles)].filter((circle): boolean => {
    const isIn = (_route: unknown, member: number): boolean => circles[member] === circle;
    return isWorthIt(group, before.filter(isIn), found.filter(isIn), leastGain);
  });
  const changed = [...found.keys()].filter((member): boolean => worthy.includes(circles[member]));
  const free = new Set(
    changed.flatMap((member): string[] => group.members[member].stops.map((stop): string => stop.part)),
  );
  const idFor = (bundle: number, pieces: number): string => {
    const same = group.partsOf[bundle].find((stop): boolean => stop.pieces === pieces && free.delete(stop.part));
    return same?.part ?? newId();
  };
  return changed.map((member): Proposal["routes"][number] => {
    const loaded: (NumberedStop & { id: string })[] = [];
    const stops = found[member].stops.map((stop): Stop => {
      const { job, part: bundle, pieces } = stop;
      const [first]: RouteStop[] = group.partsOf[bundle];
      const order = first.order.id;
      if (group.bundles[bundle].aboard) return { part: first.part, order, action: "delivery", pieces };
      if (job % 2 === 0) {
        const id = idFor(bundle, pieces);
        loaded.push({ ...stop, id });
        return { part: id, order, action: "pickup", pieces };
      }
      const pickup = loaded.findIndex((other): boolean => other.part === bundle && other.pieces === pieces);
      return { part: loaded.splice(pickup, 1)[0].id, order, action: "delivery", pieces };
    });
    return { truck: group.members[member].truck.id, stops };
  });
}
