import { jobLabel } from "@haulbid/shared/model/follow-on";
import { because } from "@haulbid/shared/reasons/reason";
import type { Uses } from "../context.ts";
import { overloadingPickup } from "../planning/evaluate.ts";
import { fallsOffShift } from "../planning/refusal.ts";
import { type OpenRoute, placeOf } from "../planning/route.ts";
import { cargoOf } from "../planning/rules/load.ts";
import { begunStop } from "../route/transition.ts";
import type { RouteStop } from "../route-stop.ts";
import type { Journey, SplitRoute } from "./journey.ts";

/** Keeps the route to what the truck can still do: gives back work, and asks the fleet to fetch cargo. */
export class Upkeep {
  constructor(
    private readonly context: Uses<"travel" | "logbook">,
    private readonly journey: Pick<Journey, "forAward">,
  ) {}

  /** Call before each task is released. Returns whether it changed anything. */
  mend(): boolean {
    const route = this.journey.forAward();
    return (
      route !== undefined && (this.giveBack(route) || this.keepCalendar(route.open) || this.offerCargo(route.open))
    );
  }

  /** Cargo that was meant to be gone, as after a refusal or a late verdict, may leave no room for the next pickup. */
  private giveBack(route: SplitRoute): boolean {
    const { logbook } = this.context;
    const { condition, stops } = logbook.state;
    const hasBegun = begunStop(logbook.state) !== undefined;
    const open = hasBegun ? route.open : { ...route.open, stops };
    const unfit = condition === "working" && !hasBegun && overloadingPickup(open);
    if (condition === "working" && !unfit) return false;
    const pickups = unfit ? [unfit] : open.stops.filter(({ action }): boolean => action === "pickup");
    if (pickups.length === 0) return false;
    logbook.giveBack(pickups, because(condition === "working" ? "truck.no-room" : `truck.${condition}`));
    return true;
  }

  /** A day may have been made a day off since its work was won. */
  private keepCalendar({ truck, origin, stops }: OpenRoute): boolean {
    if (!truck.shifts) return false;
    const pickups = stops.filter(({ action, order }): boolean => {
      return action === "pickup" && fallsOffShift(truck, order, origin.readyAt);
    });
    if (pickups.length > 0) this.context.logbook.giveBack(pickups, because("refusal.no-shift"));
    return pickups.length > 0;
  }

  /** The cargo that cannot go on from where the truck stands. */
  private stuck({ origin, stops }: OpenRoute): RouteStop[] {
    const { condition, task } = this.context.logbook.state;
    const isElsewhere = (stop: RouteStop): boolean => placeOf(stop).id !== origin.place.id;
    if (task.kind === "drive" && task.to.id !== this.context.logbook.state.place?.id) return [];
    // Not a part that is still being loaded.
    const cargo = cargoOf(this.context.logbook.state.stops).filter((stop): boolean => stops.includes(stop));
    if (condition === "broken") return cargo.filter(isElsewhere);
    const isCutOff = (stop: RouteStop): boolean =>
      this.context.travel().leg(origin.place, placeOf(stop)).km === Infinity;
    // A truck does the rest of its work first, so that no helper comes to where it no longer is.
    const isHalted = stops.length > 0 && isCutOff(stops.find(isElsewhere) ?? stops[0]);
    return isHalted ? cargo.filter(isCutOff) : [];
  }

  private offerCargo(open: OpenRoute): boolean {
    const stuck = this.stuck(open).filter((stop): boolean => jobLabel(stop).action !== "leave");
    return this.context.logbook.strand(stuck, open.origin.place);
  }
}
