import type { Position } from "@haulbid/shared/protocol/status";
import { because, type Reason, type Value } from "@haulbid/shared/reasons/reason";
import { MAX_TEXT_LENGTH } from "@haulbid/shared/reasons/words";
import type { Uses } from "../context.ts";
import type { SensorState } from "../sensors/readings.ts";

/** A truck whose readings have not changed repeats them only every so many periods, to spare mobile data. */
const QUIET_PERIODS = 6;

/** A port's path or the system's words may be longer than a message allows. */
function clipped({ code, values }: Reason): Reason {
  const clip = ([name, value]: [string, Value]): [string, Value] => [
    name,
    typeof value === "string" ? value.slice(0, MAX_TEXT_LENGTH) : value,
  ];
  return values ? { code, values: Object.fromEntries(Object.entries(values).map(clip)) } : { code };
}

/** Tells the fleet what a truck's sensors show, and what is wrong with them or with its store. */
export class PositionTeller {
  private lastSent = "";
  private quietPeriods = 0;

  constructor(private readonly context: Uses<"clock" | "bus" | "mailbox">) {}

  /** The next is sent even if nothing has changed. */
  forget(): void {
    this.lastSent = "";
  }

  /** Call once a period. */
  tell(shown: Pick<Position, "fix" | "scaleKg" | "remote">, sensors: SensorState<unknown>[]): void {
    const { clock, bus, mailbox } = this.context;
    const store = { problem: mailbox.failure?.message, why: because("store.failed") };
    const [problems, whys]: [string[], Reason[]] = [[], []];
    for (const { problem, why } of [...sensors, store]) {
      if (!problem || !why) continue;
      problems.push(problem.slice(0, MAX_TEXT_LENGTH));
      whys.push(clipped(why));
    }
    const summary = JSON.stringify([shown, problems]);
    if (summary === this.lastSent && ++this.quietPeriods < QUIET_PERIODS) return;
    this.lastSent = summary;
    this.quietPeriods = 0;
    const position = { time: clock.now(), ...shown, problems };
    bus.send("position", whys.length > 0 ? { ...position, whys } : position);
  }
}
