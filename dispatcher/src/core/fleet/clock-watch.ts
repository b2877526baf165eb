import type { Behaviour } from "@haulbid/shared/runtime/bus";
import { Alarm, type Cancel, type Clock } from "@haulbid/shared/runtime/clock";
import type { Fleet } from "./fleet.ts";

const LOOK_EVERY_MS = 2000;
const TOLERANCE_SECONDS = 1;

/** Units keep a steady clock, and ask for the time only as they greet. So they must greet when the dispatcher's is set. */
export class ClockWatch implements Behaviour {
  private readonly alarm: Alarm;

  constructor(
    private readonly clock: Clock,
    private readonly steady: Pick<Clock, "now">,
    private readonly fleet: Pick<Fleet, "hailAll">,
  ) {
    this.alarm = new Alarm(clock);
  }

  start(): Cancel[] {
    this.look(this.offset);
    return [(): void => this.alarm.clear()];
  }

  private get offset(): number {
    return this.clock.now() - this.steady.now();
  }

  private look(told: number): void {
    const { offset } = this;
    const hasStepped = Math.abs(offset - told) > TOLERANCE_SECONDS;
    this.alarm.setAfterMs(LOOK_EVERY_MS, (): void => this.look(hasStepped ? offset : told));
    if (hasStepped) this.fleet.hailAll();
  }
}
