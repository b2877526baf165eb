import type { Duty, Pause, PauseKind } from "@haulbid/shared/model/hours";
import { type DayRules, shiftAt, TIME_TOLERANCE } from "./day.ts";

/** A drive so cut up by its pauses is no plan. */
const MAX_SPELLS_PER_DRIVE = 1000;
const PULLED_UP_SECONDS = 60;
const NEVER = -Infinity;

/**
 * A driver's clock: what has been driven and worked, and so when a pause is due. It counts a plan and a real day alike.
 * It pauses as late as the rules allow, and any standing counts towards a pause.
 */
export class DutyClock {
  time = 0;
  shift = 0;
  /** Since `set`. */
  paidSeconds = 0;
  dutiesBegun = 0;
  /** By how much jobs were longer than a day may be. */
  excessSeconds = 0;
  /** Time stood for breaks, beyond what was spent waiting anyway. */
  breakSeconds = 0;
  /** When the last call of `drive` or `work` first got going. */
  began = 0;
  /** Where the pauses are written down, if anywhere. */
  pauses: Pause[] | undefined;

  private activeUntil = NEVER;
  private restingSince = NEVER;
  private dayBegan = NEVER;
  private drivenSinceBreak = 0;
  private drivenToday = 0;
  private halfBreak = false;
  private nextBreak = 0;
  private dutyShift = -1;
  /** It was standing when it was set, and has done nothing since. */
  private hasPulledUp = false;

  constructor(private rules: DayRules) {}

  set(rules: DayRules, duty: Duty | undefined, time: number): this {
    this.rules = rules;
    this.time = duty ? Math.max(time, duty.activeUntil) : time;
    this.shift = shiftAt(rules, this.time);
    this.paidSeconds = this.dutiesBegun = this.excessSeconds = this.breakSeconds = 0;
    this.activeUntil = duty?.activeUntil ?? NEVER;
    this.restingSince = duty?.restingSince ?? NEVER;
    this.dayBegan = duty?.dayBegan ?? NEVER;
    this.drivenSinceBreak = duty?.drivenSinceBreak ?? 0;
    this.drivenToday = duty?.drivenToday ?? 0;
    this.halfBreak = duty?.halfBreak ?? false;
    this.dutyShift = duty ? shiftAt(rules, duty.activeUntil - TIME_TOLERANCE) : -1;
    this.hasPulledUp = this.time - this.restingSince >= PULLED_UP_SECONDS;
    this.nextBreak = 0;
    while (duty && rules.breaks[this.nextBreak]?.window[0] < duty.breaksDoneBefore) this.nextBreak++;
    return this;
  }

  /** Becomes `other`, but for its list of pauses. */
  copy(other: DutyClock): this {
    this.rules = other.rules;
    this.time = other.time;
    this.shift = other.shift;
    this.paidSeconds = other.paidSeconds;
    this.dutiesBegun = other.dutiesBegun;
    this.excessSeconds = other.excessSeconds;
    this.breakSeconds = other.breakSeconds;
    this.activeUntil = other.activeUntil;
    this.restingSince = other.restingSince;
    this.dayBegan = other.dayBegan;
    this.drivenSinceBreak = other.drivenSinceBreak;
    this.drivenToday = other.drivenToday;
    this.halfBreak = other.halfBreak;
    this.nextBreak = other.nextBreak;
    this.dutyShift = other.dutyShift;
    this.hasPulledUp = other.hasPulledUp;
    return this;
  }

  /** Undefined before the first drive or job. */
  get duty(): Duty | undefined {
    if (this.activeUntil === NEVER) return undefined;
    const { activeUntil, restingSince, dayBegan, drivenSinceBreak, drivenToday, halfBreak, nextBreak } = this;
    const breaksDoneBefore = nextBreak > 0 ? this.rules.breaks[nextBreak - 1].window[0] + 1 : 0;
    const rest = restingSince === NEVER ? {} : { restingSince, dayBegan };
    return { activeUntil, ...rest, drivenSinceBreak, drivenToday, halfBreak, breaksDoneBefore };
  }

  /** When its last drive or job ended; now, if there was none. */
  get standsSince(): number {
    return this.activeUntil === NEVER ? this.time : this.activeUntil;
  }

  /** Whether standing on from now would be paid. */
  get isOnDuty(): boolean {
    return this.dutyShift === this.shift && this.time - this.activeUntil < this.rules.dailyRest - TIME_TOLERANCE;
  }

  /** The driving that counts against the limits, given the pause so far. */
  get driven(): { sinceBreak: number; today: number } {
    const pause = this.time - this.restingSince + TIME_TOLERANCE;
    const rested = pause >= this.rules.dailyRest;
    return { sinceBreak: pause >= this.breakNeeded ? 0 : this.drivenSinceBreak, today: rested ? 0 : this.drivenToday };
  }

  /** Counts a drive or a job that begins now, whether or not the rules allow it. */
  spend(seconds: number, driving: boolean): void {
    const { time, rules } = this;
    if (time === Infinity) return;
    while (this.owedBreakUntil() <= time + TIME_TOLERANCE) this.nextBreak++;
    if (this.isOnDuty) this.paidSeconds += time - this.activeUntil;
    else this.dutiesBegun++;
    this.dutyShift = this.shift;
    this.paidSeconds += seconds;
    this.activeUntil = this.time = time + seconds;
    if (seconds === 0) return;

    const pause = time - this.restingSince + TIME_TOLERANCE;
    if (pause >= rules.dailyRest) {
      this.drivenToday = 0;
      this.dayBegan = time;
    }
    if (pause >= this.breakNeeded) {
      this.drivenSinceBreak = 0;
      this.halfBreak = false;
    } else if (pause >= rules.firstHalf) this.halfBreak = true;
    this.restingSince = this.time;
    this.hasPulledUp = false;
    if (!driving) return;
    this.drivenSinceBreak += seconds;
    this.drivenToday += seconds;
  }

  /** Drives on, with the pauses that fall due. `ahead` is the whole drive that these seconds begin. */
  drive(seconds: number, ahead = seconds): void {
    this.began = this.time;
    for (let left = seconds, spells = 0; left > 0 && this.time < Infinity; spells++) {
      if (left === Infinity || spells > MAX_SPELLS_PER_DRIVE) {
        if (left < Infinity) this.excessSeconds = Infinity;
        this.time = Infinity;
        return;
      }
      const allowed = this.standForDriving(ahead);
      if (spells === 0) this.began = this.time;
      const spell = left <= allowed + TIME_TOLERANCE ? left : allowed;
      this.spend(spell, true);
      left -= spell;
    }
  }

  /** Does a job in one piece. Call `standForWork` first. */
  work(seconds: number): void {
    this.began = this.time;
    this.spend(seconds, false);
    if (seconds > this.rules.dayLength) this.excessSeconds += seconds - this.rules.dayLength;
  }

  /** Stands until a job of this length may begin. */
  standForWork(seconds: number): void {
    while (this.pauseFor(seconds, false));
  }

  /** Within the shifts on the way the driver only waits, since work may yet come. */
  sleepUntil(shift: number): void {
    const { shifts } = this.rules;
    for (; ; this.shift++) {
      const [opens, closes] = shifts[this.shift];
      if (this.time < opens) this.stand("off-shift", this.time, opens);
      if (this.shift >= shift) return;
      this.time = Math.max(this.time, closes);
    }
  }

  /** The pause under way, or else the one that will be due first if the driving goes on. */
  nextPause(): Pause | undefined {
    const pauses: Pause[] = [];
    const clock = new DutyClock(this.rules).copy(this);
    clock.pauses = pauses;
    const allowed = clock.standForDriving();
    if (pauses.length === 0 && allowed < Infinity) {
      clock.spend(allowed, true);
      clock.standForDriving();
    }
    return pauses[0];
  }

  private get breakNeeded(): number {
    return this.halfBreak ? Math.min(this.rules.break, this.rules.secondHalf) : this.rules.break;
  }

  /** When the next set break would be over, if the present stand were it. */
  private owedBreakUntil(): number {
    const { breaks } = this.rules;
    if (this.nextBreak >= breaks.length) return Infinity;
    const { window, seconds } = breaks[this.nextBreak];
    return Math.max(this.activeUntil, window[0]) + seconds;
  }

  /** The close that it may not drive or work past. A truck that sleeps at home is brought there by the plan instead. */
  private get stopsAt(): number {
    const { nightsAway, shifts } = this.rules;
    return nightsAway && this.shift < shifts.length - 1 ? shifts[this.shift][1] : Infinity;
  }

  /** Stands until it may drive, and returns for how long it then may. */
  private standForDriving(ahead = Infinity): number {
    // A driver who has pulled up a little before a pause is due is taking that pause.
    const least = this.hasPulledUp ? Math.min(ahead, this.rules.reserve) : 0;
    while (this.pauseFor(Math.max(least, 2 * TIME_TOLERANCE), true));
    const { rules, time } = this;
    const pause = time - this.restingSince + TIME_TOLERANCE;
    const rested = pause >= rules.dailyRest;
    return Math.min(
      rules.driveBeforeBreak - (pause >= this.breakNeeded ? 0 : this.drivenSinceBreak),
      rules.drivePerDay - (rested ? 0 : this.drivenToday),
      rested ? rules.dayLength : this.dayBegan + rules.dayLength - time,
      (this.nextBreak < rules.breaks.length ? rules.breaks[this.nextBreak].window[1] : Infinity) - time,
      this.stopsAt - time,
    );
  }

  /** Takes the first pause that stands in the way of `seconds` more. Returns whether there was one. */
  private pauseFor(seconds: number, driving: boolean): boolean {
    const { rules, time, restingSince } = this;
    if (time === Infinity) return false;
    const ends = time + seconds - TIME_TOLERANCE;
    if (ends > this.stopsAt) this.shift++;
    const opens = rules.shifts[this.shift][0];
    if (time < opens) return this.stand("off-shift", time, opens);
    if (ends > this.stopsAt) return true;

    const pause = time - restingSince + TIME_TOLERANCE;
    const more = driving ? seconds - TIME_TOLERANCE : -Infinity;
    if (seconds > 0 && pause < rules.dailyRest) {
      const isSpent = ends > this.dayBegan + rules.dayLength || this.drivenToday + more > rules.drivePerDay;
      if (isSpent) return this.stand("rest", restingSince, restingSince + rules.dailyRest);
    }
    if (this.drivenSinceBreak + more > rules.driveBeforeBreak && pause < this.breakNeeded) {
      return this.stand("break", restingSince, restingSince + this.breakNeeded);
    }
    while (this.owedBreakUntil() <= time + TIME_TOLERANCE) this.nextBreak++;
    if (this.nextBreak >= rules.breaks.length) return false;
    const { window, seconds: length } = rules.breaks[this.nextBreak];
    const until = this.owedBreakUntil();
    return ends > window[1] && this.stand("set-break", until - length, until);
  }

  /** Pauses that run into one another are written down as one, of the later kind. */
  private stand(kind: PauseKind, from: number, until: number): true {
    const { pauses, time } = this;
    if (kind === "break" || kind === "set-break") this.breakSeconds += until - time;
    this.time = until;
    if (pauses) {
      const earlier = pauses.at(-1)?.until === time ? pauses.pop() : undefined;
      pauses.push({ kind, from: Math.min(from, earlier?.from ?? time), until });
    }
    return true;
  }
}
