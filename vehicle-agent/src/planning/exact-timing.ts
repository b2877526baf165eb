import { CLOSE_MARGIN, type Jobs, type NumberedTruck } from "./problem.ts";
import { Course, type Point, sleepsBetweenStops } from "./rules/course.ts";
import { type Tally, Timing } from "./rules/time.ts";

/** Takes numbered stops through the full rules of time, one after another. It is refilled, and allocates nothing. */
export class ExactTiming {
  readonly course: Course;
  private readonly timing: Timing;
  private readonly sleeps: boolean;
  private here = 0;

  constructor(
    private readonly jobs: Jobs,
    private readonly truck: NumberedTruck,
  ) {
    this.course = new Course(truck.rules);
    this.timing = new Timing(this.course);
    this.sleeps = sleepsBetweenStops(truck.rules);
    this.course.hasHome = truck.placeOf[truck.endSite] >= 0;
  }

  begin(): void {
    const { course, truck } = this;
    Object.assign(course.outset, truck.outset);
    this.here = truck.originSite;
    this.noteHome(course.resize(0)[0]);
  }

  add(job: number, pieces: number): void {
    const { course, jobs, truck, here } = this;
    const { legs, sites, placeOf } = truck;
    const index = course.stops + 1;
    const point = course.resize(index)[index];
    const site = jobs.site[job];
    const setup = truck.setupOf[site];
    const cell = 2 * (here * sites + site);
    const joins = placeOf[site] === placeOf[here] && (index > 1 || truck.docked);
    point.joins = joins;
    point.legKm = legs[cell];
    point.legSeconds = joins ? 0 : legs[cell + 1] - setup;
    point.setup = joins && !(index === 1 && truck.outset.settingUp) ? 0 : setup;
    point.service = jobs.servicePerPiece[job] * pieces;
    point.opens = jobs.opens[job];
    point.closes = jobs.closes[job] - CLOSE_MARGIN;
    point.windows = jobs.windows[job];
    point.due = jobs.due[job];
    point.lateCostPerSecond = jobs.lateCostPerPieceSecond[job] * pieces;
    if (index === 1) course.outset.bound = placeOf[site] === truck.boundFor;
    this.here = site;
    if (!this.sleeps) return;

    const out = 2 * (truck.endSite * sites + site);
    point.isPickup = (job & 1) === 0;
    point.outKm = legs[out];
    point.outSeconds = legs[out + 1] - setup;
    point.outSetup = setup;
    this.noteHome(point);
  }

  run(): Tally {
    const { course } = this;
    this.noteHome(course.points[course.stops]);
    return this.timing.run();
  }

  private noteHome(point: Point): void {
    const { legs, sites, endSite, placeOf } = this.truck;
    const cell = 2 * (this.here * sites + endSite);
    point.isHome = placeOf[this.here] === placeOf[endSite];
    point.homeKm = legs[cell];
    point.homeSeconds = legs[cell + 1];
  }
}
