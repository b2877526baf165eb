import { amountIn, LOAD_TOLERANCE } from "@haulbid/shared/model/amounts";
import { customerOrder } from "@haulbid/shared/model/follow-on";
import type { Order } from "@haulbid/shared/model/order";
import { windowsOf } from "@haulbid/shared/model/windows";
import { because, type Reason } from "@haulbid/shared/reasons/reason";
import type { MapTravel, Travel } from "@haulbid/shared/travel/travel";
import type { RouteStop } from "../route-stop.ts";
import { type Evaluation, evaluate } from "./evaluate.ts";
import { Quoter } from "./quoter.ts";
import { type OpenRoute, roomIn } from "./route.ts";
import { dayRulesOf, lastClose, TIME_TOLERANCE } from "./rules/day.ts";

const rounded = (value: number): number => Number(value.toPrecision(6));

function capacityReason(route: OpenRoute, order: Order, share: number): Reason | undefined {
  for (const [measure, load] of Object.entries(order.load)) {
    if (load === 0 || load * share <= roomIn(route, measure) + LOAD_TOLERANCE) continue;
    const unbooked = amountIn(route.origin.unbooked, measure);
    const sizes = { size: rounded(load * share), measure, capacity: rounded(route.truck.capacity[measure]) };
    return unbooked
      ? because("refusal.too-large-with-unbooked", { ...sizes, unbooked: rounded(unbooked) })
      : because("refusal.too-large", sizes);
  }
  return undefined;
}

/** Whether no pickup within its windows leaves time for the drive to a delivery within its own. */
function windowsClash({ pickup, delivery }: Order, share: number, drivingSeconds: number): boolean {
  const setup = pickup.place.id === delivery.place.id ? 0 : (delivery.place.setup ?? 0);
  const soonest = (pickup.opens ?? 0) + pickup.service * share + drivingSeconds + setup;
  return soonest > (delivery.closes ?? Infinity) + TIME_TOLERANCE;
}

/** Whether a job has windows left at `time`, and the truck has a shift in none of them. */
export function fallsOffShift(truck: OpenRoute["truck"], { pickup, delivery }: Order, time: number): boolean {
  const { shifts } = dayRulesOf(truck);
  return [pickup, delivery].some((job): boolean => {
    const left = windowsOf(job).filter(([, closes]) => closes + TIME_TOLERANCE >= time);
    const isStaffed = left.some(([opens, closes]) =>
      shifts.some(([from, until]) => opens <= until + TIME_TOLERANCE && from <= closes + TIME_TOLERANCE),
    );
    return left.length > 0 && !isStaffed;
  });
}

/** The limit of time that the order alone breaks. */
function timeReason(route: OpenRoute, order: Order, pieces: number, travel: Travel): Reason {
  const part = { part: order.id, order, pieces };
  const stops: RouteStop[] = [
    { ...part, action: "pickup" },
    { ...part, action: "delivery" },
  ];
  const { truck, origin } = route;
  const misses = (changed: OpenRoute["truck"], since = origin): Evaluation | undefined => {
    const evaluation = evaluate({ truck: changed, origin: since, stops }, travel);
    return evaluation.missedSeconds > 0 ? evaluation : undefined;
  };
  // The limits are lifted one after another, to find the one that binds.
  const { shift: _shift, shifts: _shifts, hours: _hours, breaks: _breaks, ...unbound } = truck;
  const late = misses(unbound, { ...origin, duty: undefined });
  if (late)
    return because(late.stops[0].start > late.stops[0].closes ? "refusal.pickup-window" : "refusal.delivery-window");
  if (lastClose(dayRulesOf(truck)) < origin.readyAt) return because("refusal.shift");
  if (fallsOffShift(truck, order, -Infinity)) return because("refusal.no-shift");
  const hasPauses = truck.hours !== undefined || truck.breaks !== undefined;
  return because(
    hasPauses && !misses({ ...truck, hours: undefined, breaks: undefined }) ? "refusal.hours" : "refusal.shift",
  );
}

/** Why a truck that may carry the order found no slot for it: what would stop even an empty truck, or else what is in the way. */
export function refusalFor(
  route: OpenRoute,
  order: Order,
  travel: Travel & Partial<Pick<MapTravel, "problemAt">>,
  quoter = new Quoter(route, travel),
): Reason {
  const { truck, origin } = route;
  const { pickup, delivery } = order;
  const share = (order.minPieces ?? 1) / order.pieces;
  const tooLarge = capacityReason(route, order, share);
  if (tooLarge) return tooLarge;

  for (const action of ["pickup", "delivery"] as const) {
    const problem = travel.problemAt?.(order[action].place);
    if (problem) return because(`refusal.${action}-site`, { place: order[action].place.id, why: problem });
  }
  if (quoter.isCutOff) return because("refusal.no-road-on-route");
  const toPickup = travel.leg(origin.place, pickup.place).seconds;
  const toDelivery = travel.leg(pickup.place, delivery.place).seconds;
  const toEnd = truck.end ? travel.leg(delivery.place, truck.end).seconds : 0;
  if (toPickup === Infinity) return because("refusal.no-road-to-pickup", { place: pickup.place.id });
  if (toDelivery === Infinity) return because("refusal.no-road-to-delivery", { place: delivery.place.id });
  if (truck.end && toEnd === Infinity) return because("refusal.no-road-to-end", { place: truck.end.id });

  if (windowsClash(order, share, toDelivery)) {
    return because("refusal.windows-clash", { minutes: Math.ceil(toDelivery / 60) });
  }
  const pieces = order.minPieces ?? 1;
  const obstacle = quoter.obstacleTo(order, pieces);
  if (obstacle === "itself") return timeReason(route, order, pieces, travel);
  if (obstacle === "room") return because("refusal.no-room");
  return obstacle
    ? because("refusal.order-in-the-way", { order: customerOrder(obstacle) })
    : because("refusal.other-work");
}
