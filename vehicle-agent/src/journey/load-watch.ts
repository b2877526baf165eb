import type { Behaviour } from "@haulbid/shared/runtime/bus";
import { Alarm, type Cancel, Turn } from "@haulbid/shared/runtime/clock";
import type { Uses } from "../context.ts";
import { placeOf } from "../planning/route.ts";
import { visitOf } from "../planning/visits.ts";
import { readyJobs } from "../route/dock.ts";
import { isOpenToChange } from "../route/second-thoughts.ts";
import { cargoKg } from "../route/weight.ts";
import type { RouteStop } from "../route-stop.ts";
import type { Weight } from "../sensors/readings.ts";
import type { ArrivalWatch } from "./arrival-watch.ts";
import type { Journey } from "./journey.ts";
import { changeBy, jobsThatWeigh, LEAST_WEIGHABLE_KG, mayBeHalfDone, NOISE_KG, runThatWeighs } from "./weighing.ts";

const MAX_OPTIONS = 4;

/** The scale has changed by `kg`, which may be any one of these selections of jobs. Only the driver knows. */
export interface Doubt {
  kg: number;
  options: RouteStop[][];
}

/** Turns the scale's readings into finished jobs, questions for the driver, and weight that the books do not show. */
export class LoadWatch implements Behaviour {
  private doubted?: Doubt & { stops: RouteStop[] };
  private readonly serviceEnds: Alarm;
  /** Whether the truck has been weighed since it last drove. Until then, fuel burnt or a tool taken on is unknown. */
  private hasBaseline: boolean;
  /** The cargo on the books at that weighing. */
  private weighedKg?: number;

  constructor(
    private readonly context: Uses<"clock" | "log" | "logbook">,
    private readonly journey: Pick<Journey, "hasStalePosition" | "kgOf" | "noteUnbooked">,
    private readonly arrivals: Pick<ArrivalWatch, "isAt" | "isStanding">,
    private readonly hasScale: boolean,
  ) {
    this.serviceEnds = new Alarm(context.clock);
    this.hasBaseline = context.logbook.state.dockedAt !== undefined;
  }

  get doubt(): Doubt | undefined {
    const { stops, task } = this.context.logbook.state;
    return this.doubted?.stops === stops && task.kind !== "drive" ? this.doubted : undefined;
  }

  start(): Cancel[] {
    this.timeUnweighableJob();
    return [
      this.context.logbook.changed.on((): void => this.timeUnweighableJob()),
      (): void => this.serviceEnds.clear(),
    ];
  }

  take({ kg, stable }: Weight): void {
    const { logbook, log } = this.context;
    const { stops, task, unbookedKg } = logbook.state;
    if (task.kind === "drive" && !this.arrivals.isStanding) this.hasBaseline = false;
    // With no GPS, nothing shows that the truck stands, or where.
    if (!stable || !this.arrivals.isStanding || this.journey.hasStalePosition) return;
    const beyondBooksKg = kg - this.bookedKg;
    const changeKg = beyondBooksKg - unbookedKg;
    // A weight that agrees with the books again is what was wrong being put right.
    const isPutRight = this.isAttended && settled(beyondBooksKg) === 0;
    const atDock = stops.length > 0 && this.arrivals.isAt(placeOf(stops[0])) && !isPutRight;
    // Once the truck has been weighed at a dock, any other change there may be a job half done.
    // But a job that the driver has confirmed may not have weighed what the books say.
    const mayBeLoading = atDock && this.hasBaseline && (this.weighedKg ?? this.bookedKg) === this.bookedKg;
    this.hasBaseline = true;
    this.weighedKg = this.bookedKg;
    this.doubted = undefined;
    if (Math.abs(changeKg) <= NOISE_KG) return;
    const { options, isSure } = atDock ? this.explain(changeKg) : { options: [], isSure: false };
    if (options.length > 0 && !isSure)
      this.doubted = { kg: Math.round(changeKg), options: options.slice(0, MAX_OPTIONS), stops };
    else if (options.length > 0) {
      const [jobs] = options;
      if (task.kind !== "drive") logbook.finishJobs(jobs, settled(beyondBooksKg - changeBy(jobs, this.kgOf)));
      this.weighedKg = this.bookedKg;
    } else if (!mayBeLoading) {
      log.warn({ unbookedKg: settled(beyondBooksKg) }, "the scale's difference from the books changed");
      this.journey.noteUnbooked(settled(beyondBooksKg));
    }
  }

  private readonly kgOf = (stop: RouteStop): number => this.journey.kgOf(stop);

  private get isAttended(): boolean {
    return this.context.logbook.cab !== "unattended";
  }

  private get bookedKg(): number {
    return cargoKg(this.context.logbook.state.stops, this.kgOf);
  }

  /** The scale alone finishes jobs only where nothing else at this dock could weigh the same. */
  private explain(changeKg: number): { options: RouteStop[][]; isSure: boolean } {
    const { state } = this.context.logbook;
    const visit = visitOf(state.stops, state.stops[0]);
    if (!this.isAttended) {
      const run = runThatWeighs(changeKg, visit, this.kgOf);
      return { options: run ? [run] : [], isSure: true };
    }
    const jobs = readyJobs(state.stops).filter((stop) => visit.includes(stop) && this.kgOf(stop) > LEAST_WEIGHABLE_KG);
    const options = jobsThatWeigh(changeKg, jobs, this.kgOf);
    const calledOff = state.past.flatMap((job): RouteStop | [] => {
      return !job.outcome && !job.afar && placeOf(job.stop).id === state.place?.id && isOpenToChange(state, job)
        ? job.stop
        : [];
    });
    const others = [...jobs.filter((stop): boolean => !options[0]?.includes(stop)), ...calledOff];
    const isSure = options.length === 1 && !others.some((stop): boolean => mayBeHalfDone(changeKg, stop, this.kgOf));
    const mayBeCalledOff = calledOff.flatMap((stop): RouteStop[][] => jobsThatWeigh(changeKg, [stop], this.kgOf));
    return { options: [...options, ...mayBeCalledOff], isSure: isSure && mayBeCalledOff.length === 0 };
  }

  /** With no driver to confirm it, a job that the scale cannot see counts as done once its service time has passed at the dock. */
  private timeUnweighableJob(): void {
    const { logbook } = this.context;
    const { task } = logbook.state;
    if (task.kind !== "work" || this.isAttended || (this.hasScale && task.kg > LEAST_WEIGHABLE_KG))
      this.serviceEnds.clear();
    else
      this.serviceEnds.setAt(task.start + task.seconds, Turn.sense, (): void =>
        logbook.finishJobs(logbook.state.stops.slice(0, 1)),
      );
  }
}

function settled(kg: number): number {
  return Math.abs(kg) <= NOISE_KG ? 0 : Math.round(kg);
}
