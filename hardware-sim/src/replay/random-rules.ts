import type { Hours, Period, SetBreak } from "@haulbid/shared/model/hours";
import type { JobRequest } from "@haulbid/shared/model/order-request";
import type { Random } from "@haulbid/shared/runtime/random";
import { checkScenario, type Scenario, type ScenarioOrder, type ScenarioTruck } from "../scenario/scenario.ts";

const DAY = 86_400;
/** On a day of long hauls the trucks are this much slower, so that the named hours bind. */
const HAUL_SLOWNESS = 8;

/** Draws a carrier's rules, on the scale of a random day's drives of about half an hour. */
class RuleDraw {
  constructor(
    private readonly random: Random,
    private readonly scale: number,
  ) {}

  truck({ shift, ...truck }: ScenarioTruck): ScenarioTruck {
    const shifts = this.sometimes(0.6, (): Period[] => this.shifts());
    const named = this.scale > 1 ? this.random.pick(["eu", "us"] as const) : undefined;
    return {
      ...truck,
      ...(shifts ? { shifts, nightsAway: this.sometimes(0.4, (): boolean => true) } : { shift }),
      hours: this.sometimes(0.7, (): ScenarioTruck["hours"] => named ?? this.hours()),
      breaks: this.sometimes(0.4, (): SetBreak[] => this.breaks()),
      costPerHour: this.sometimes(0.7, (): number => 10 + this.random.below(30)),
      costPerShift: this.sometimes(0.5, (): number => 5 + this.random.below(60)),
    };
  }

  order(order: ScenarioOrder): ScenarioOrder {
    const later = this.sometimes(0.12, (): number => DAY * (1 + this.random.below(5)));
    const from = (order.announced ?? 0) + (later ?? 0);
    const pickup = later ? { ...order.pickup, window: this.periods(1, from, [5000, DAY], [0, 1])[0] } : order.pickup;
    const delivery = later ? { place: order.delivery.place, service: order.delivery.service } : order.delivery;
    const opens = pickup.window?.[0] ?? from;
    return {
      ...order,
      pickup: this.sometimes(0.2, (): JobRequest => this.withWindows(pickup, from, 0)) ?? pickup,
      delivery: this.sometimes(0.2, (): JobRequest => this.withWindows(delivery, opens, 9000)) ?? delivery,
      revenue: this.sometimes(0.6, (): number => 20 + this.random.below(400)),
      priority: this.sometimes(0.3, (): number => this.random.below(4) - 1),
      subcontractCost: this.sometimes(0.2, (): number => 10 + this.random.below(200)),
    };
  }

  private sometimes<Value>(chance: number, draw: () => Value): Value | undefined {
    return this.random.next() < chance ? draw() : undefined;
  }

  private seconds([least, most]: Period): number {
    return least + this.random.below(most - least);
  }

  private periods(count: number, from: number, length: Period, gap: Period): Period[] {
    let time = from;
    return Array.from({ length: count }, (_, index): Period => {
      const opens = time + this.scale * this.seconds(index === 0 ? [0, gap[0] + 1] : gap);
      time = opens + this.scale * this.seconds(length);
      return [opens, time];
    });
  }

  /** One short shift leaves too little room for the orders. Some trucks work on the days that follow too. */
  private shifts(): Period[] {
    const first = this.periods(1 + this.random.below(3), 0, [5000, 12_000], [1000, 6000]);
    const firstFreeDay = Math.ceil(first[first.length - 1][1] / DAY);
    const days = Array.from({ length: this.random.below(7) }, (_, index): number => (firstFreeDay + index) * DAY);
    return [...first, ...days.map((day): Period => [day + 3000, day + 50_000])];
  }

  private hours(): Hours {
    const half = this.seconds([60, 300]);
    return {
      driveBeforeBreak: this.seconds([900, 4000]),
      break: 3 * half,
      splitBreak: this.sometimes(0.5, (): [number, number] => [half, 2 * half]),
      drivePerDay: this.seconds([3000, 9000]),
      dayLength: this.seconds([5000, 14_000]),
      dailyRest: this.seconds([2000, 7000]),
    };
  }

  private breaks(): SetBreak[] {
    const windows = this.periods(1 + this.random.below(3), this.seconds([0, 3000]), [0, 2000], [900, 5000]);
    return windows.map((window): SetBreak => ({ window, seconds: this.seconds([120, 900]) }));
  }

  /** With `lead`, the last window closes after any that the pickup may have opens. */
  private withWindows({ window: _, ...job }: JobRequest, from: number, lead: number): JobRequest {
    const windows = this.periods(2 + this.random.below(2), from, [300, 3000], [1000, 6000]);
    windows[windows.length - 1][1] += lead;
    return { ...job, windows };
  }
}

/** The same day under a carrier's rules: shifts, hours, set breaks, wages, several windows, later days and claims. */
export function withCarrierRules(day: Scenario, random: Random): Scenario {
  const scale = random.next() < 0.2 ? HAUL_SLOWNESS : 1;
  const draw = new RuleDraw(random, scale);
  const travel = "speedKmh" in day.travel ? { ...day.travel, speedKmh: day.travel.speedKmh / scale } : day.travel;
  const trucks = day.trucks.map((truck): ScenarioTruck => draw.truck(truck));
  const orders = day.orders.map((order): ScenarioOrder => draw.order(order));
  return checkScenario({ ...day, travel, trucks, orders }, "a random day");
}
