import type { Behaviour } from "@haulbid/shared/runtime/bus";
import { Alarm, type Cancel, Turn } from "@haulbid/shared/runtime/clock";
import type { Uses } from "../context.ts";
import { placeOf } from "../planning/route.ts";
import { cargoOf } from "../planning/rules/load.ts";
import type { RouteStop } from "../route-stop.ts";
import type { Weight } from "../sensors/readings.ts";
import type { ArrivalWatch } from "./arrival-watch.ts";
import type { Journey } from "./journey.ts";

/** Smaller changes are the scale's noise, or the driver stepping in. */
const NOISE_KG = 20;
/** Declared weights are seldom exact. */
const WEIGHT_TOLERANCE = 0.1;

export interface LoadRules {
  hasScale: boolean;
  /** No driver confirms the jobs that the scale cannot see. */
  unattended: boolean;
}

/** Turns the scale's readings into finished jobs, and into weight that the books do not show. */
export class LoadWatch implements Behaviour {
  private readonly serviceEnds: Alarm;
  /** Whether the truck has been weighed since it last drove. Until then, fuel burnt or a tool taken on is unknown. */
  private hasBaseline: boolean;
  /** The cargo on the books at that weighing. */
  private weighedKg?: number;

  constructor(
    private readonly context: Uses<"clock" | "log" | "logbook">,
    private readonly journey: Pick<Journey, "hasStalePosition" | "kgOf" | "noteUnbooked">,
    private readonly arrivals: Pick<ArrivalWatch, "isAt" | "isStanding">,
    private readonly rules: LoadRules,
  ) {
    this.serviceEnds = new Alarm(context.clock);
    this.hasBaseline = context.logbook.state.dockedAt !== undefined;
  }

  start(): Cancel[] {
    this.timeUnweighableJob();
    return [
      this.context.logbook.changed.on((): void => this.timeUnweighableJob()),
      (): void => this.serviceEnds.clear(),
    ];
  }

  take({ kg, stable }: Weight): void {
    const { stops, task, unbookedKg } = this.context.logbook.state;
    if (task.kind === "drive" && !this.arrivals.isStanding) this.hasBaseline = false;
    // With no GPS, nothing shows that the truck stands, or where.
    if (!stable || !this.arrivals.isStanding || this.journey.hasStalePosition) return;
    const beyondBooksKg = kg - this.bookedKg;
    const changeKg = beyondBooksKg - unbookedKg;
    // Once the truck has been weighed at a dock, any other change there may be a job half done.
    const atDock = stops.length > 0 && this.arrivals.isAt(placeOf(stops[0]));
    // A job that the driver has confirmed may not have weighed what the books say.
    const mayBeLoading = atDock && this.hasBaseline && (this.weighedKg ?? this.bookedKg) === this.bookedKg;
    this.hasBaseline = true;
    this.weighedKg = this.bookedKg;
    if (Math.abs(changeKg) <= NOISE_KG) return;
    const jobs = atDock ? this.jobsThatWeigh(changeKg, stops) : undefined;
    if (jobs) {
      if (task.kind !== "drive") this.context.logbook.finishJobs(jobs.count, settled(beyondBooksKg - jobs.kg));
      this.weighedKg = this.bookedKg;
    } else if (!mayBeLoading) {
      this.context.log.warn({ unbookedKg: settled(beyondBooksKg) }, "the scale's difference from the books changed");
      this.journey.noteUnbooked(settled(beyondBooksKg));
    }
  }

  private get bookedKg(): number {
    return cargoOf(this.context.logbook.state.stops).reduce((sum, stop): number => sum + this.journey.kgOf(stop), 0);
  }

  /** Several jobs at one dock are often done in one go, so the change is matched against each run of them. */
  private jobsThatWeigh(changeKg: number, stops: RouteStop[]): { count: number; kg: number } | undefined {
    let expectedKg = 0;
    for (let count = 1; count <= stops.length && placeOf(stops[count - 1]).id === placeOf(stops[0]).id; count++) {
      const stop = stops[count - 1];
      const kg = this.journey.kgOf(stop);
      expectedKg += stop.action === "pickup" ? kg : -kg;
      // Never so loose that a piece could be left on the dock.
      const toleranceKg = Math.max(NOISE_KG, Math.min(WEIGHT_TOLERANCE * kg, kg / stop.pieces / 2));
      if (Math.abs(changeKg - expectedKg) <= toleranceKg) return { count, kg: expectedKg };
    }
    return undefined;
  }

  /** With no driver to confirm it, a job that the scale cannot see counts as done once its service time has passed at the dock. */
  private timeUnweighableJob(): void {
    const { task } = this.context.logbook.state;
    const { hasScale, unattended } = this.rules;
    if (task.kind !== "work" || !unattended || (hasScale && task.kg > 2 * NOISE_KG)) this.serviceEnds.clear();
    else this.serviceEnds.setAt(task.start + task.seconds, Turn.sense, (): void => this.context.logbook.finishJobs(1));
  }
}

function settled(kg: number): number {
  return Math.abs(kg) <= NOISE_KG ? 0 : Math.round(kg);
}
