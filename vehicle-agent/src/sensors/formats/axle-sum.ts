/** A truck may report one axle twice in a round, so only a third report shows that a whole round has passed. */
const REPORTS_TO_KNOW_ALL = 3;
/** An axle that stays quiet while another reports this often has gone, as with a dropped trailer. */
const REPORTS_TO_FORGET = 8;

interface Axle {
  /** Missing while its sensor reports a fault. */
  kg?: number;
  isFresh: boolean;
  /** The numbers of its latest reports, oldest first, counted over all axles. */
  reports: number[];
}

/** Adds up axle weights that arrive one at a time: each axle once, and never a part of the truck. */
export class AxleSum {
  private readonly axles = new Map<number, Axle>();
  private reportCount = 0;

  /** Without `locations`, it learns the axles from the reports. */
  constructor(private readonly locations?: number[]) {}

  /** Returns the total each time that every axle has reported anew. */
  add(location: number, kg: number | undefined): number | undefined {
    if (this.locations && !this.locations.includes(location)) return undefined;
    const reports = [...(this.axles.get(location)?.reports ?? []), this.reportCount++].slice(-REPORTS_TO_FORGET);
    this.axles.set(location, { kg, isFresh: true, reports });
    if (reports.length === REPORTS_TO_FORGET) this.forgetQuietSince(reports[0]);

    const axles = [...this.axles.values()];
    const knowsAll =
      this.locations?.every((wanted): boolean => this.axles.has(wanted)) ??
      axles.every((axle): boolean => axle.reports.length >= REPORTS_TO_KNOW_ALL);
    if (!knowsAll || axles.some((axle): boolean => !axle.isFresh || axle.kg === undefined)) return undefined;
    for (const axle of axles) axle.isFresh = false;
    return axles.reduce((sum, axle): number => sum + (axle.kg ?? 0), 0);
  }

  private forgetQuietSince(report: number): void {
    for (const [location, { reports }] of this.axles) if (Math.max(...reports) < report) this.axles.delete(location);
  }
}
