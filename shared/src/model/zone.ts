export const DAY_SECONDS = 86_400;
export const WEEK_SECONDS = 7 * DAY_SECONDS;
const OFFSET = /^(?:utc|gmt)? ?([-−+])(\d{1,2})(?::?([0-5]\d))?(?::(\d\d))?$/i;
const MOSCOW = /^(?:msk|мск)(?: ?([-+]\d))?$/i;

/** Seconds east of Greenwich, for a zone that is written as such: Z, UTC, +03:00, GMT-5, МСК+2. */
export function parseOffset(text: string): number | undefined {
  if (/^(z|utc|gmt)$/i.test(text)) return 0;
  const moscow = MOSCOW.exec(text);
  if (moscow) return (3 + Number(moscow[1] ?? 0)) * 3600;
  const [, sign, hours, minutes = 0, seconds = 0] = OFFSET.exec(text) ?? [];
  if (sign === undefined || Number(hours) > 14) return undefined;
  return (sign === "+" ? 1 : -1) * (Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds));
}

/** Turns a clock's readings into instants and back. A reading is counted in seconds, as if the clock stood in UTC. */
export class Zone {
  private readonly offsetsByDay = new Map<number, number>();

  private constructor(
    readonly name: string,
    private readonly lookUp: (time: number) => number,
  ) {}

  static named(name: string): Zone | undefined {
    const offset = parseOffset(name);
    if (offset !== undefined) return new Zone(name, (): number => offset);
    // Abbreviations such as IST and BST stand for several zones.
    if (/^(?![cew]et)[a-z]{3}$/i.test(name)) return undefined;
    try {
      const format = new Intl.DateTimeFormat("en", { timeZone: name, timeZoneName: "longOffset" });
      return new Zone(name, (time): number => parseOffset(format.format(time * 1000).split(" ")[1]) ?? 0);
    } catch {
      return undefined;
    }
  }

  /** This process's own. It goes by `Date`, which spares a unit the memory that `Intl` takes. */
  static local(): Zone {
    return new Zone("local", (time): number => -60 * new Date(time * 1000).getTimezoneOffset());
  }

  offsetAt(time: number): number {
    const day = Math.floor(time / DAY_SECONDS);
    const offset = this.offsetOn(day);
    return offset === this.offsetOn(day + 1) ? offset : this.lookUp(time);
  }

  /** "2027-01-13 16:30:00" */
  readingAt(time: number): string {
    return new Date((time + this.offsetAt(time)) * 1000).toISOString().slice(0, 19).replace("T", " ");
  }

  /** One instant; or the earlier and the later that may be meant, when the clocks skip the reading or show it twice. */
  instantsOf(reading: number): number[] {
    const day = Math.floor(reading / DAY_SECONDS);
    const [before, after] = [this.offsetOn(day - 1), this.offsetOn(day + 2)];
    if (before === after) return [reading - before];
    const both = [reading - Math.max(before, after), reading - Math.min(before, after)];
    const real = both.filter((time): boolean => time + this.offsetAt(time) === reading);
    return real.length === 1 ? real : both;
  }

  /** The first instant at which the clocks show this reading or a later one, so that times keep their order. */
  reaches(reading: number): number {
    let [early, late = early] = this.instantsOf(reading);
    const isReached = (time: number): boolean => time + this.offsetAt(time) >= reading;
    if (isReached(early)) return early;
    while (late - early > 1) {
      const middle = Math.floor((early + late) / 2);
      if (isReached(middle)) late = middle;
      else early = middle;
    }
    return late;
  }

  /** The date at that instant, in days since 1970. */
  dayAt(time: number): number {
    return Math.floor((time + this.offsetAt(time)) / DAY_SECONDS);
  }

  startOf(day: number): number {
    return this.reaches(day * DAY_SECONDS);
  }

  private offsetOn(day: number): number {
    const offset = this.offsetsByDay.get(day) ?? this.lookUp(day * DAY_SECONDS);
    this.offsetsByDay.set(day, offset);
    return offset;
  }
}

/** A name for this process's zone that another machine understands. One that has none goes by its present offset. */
export function localZoneName(): string {
  const name: string | undefined = Intl.DateTimeFormat().resolvedOptions().timeZone;
  return name && Zone.named(name) ? name : (/GMT\S+/.exec(new Date().toString())?.[0] ?? "UTC");
}

/** Whether `Date` can go by this zone. Asking takes none of the memory that `Zone.named` does, but misses other names for a zone. */
export function isListedZone(name: string): boolean {
  return Intl.supportedValuesOf("timeZone").includes(name);
}
