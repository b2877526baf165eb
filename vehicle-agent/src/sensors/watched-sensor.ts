import { setTimeout as sleep } from "node:timers/promises";
import { isDeepStrictEqual } from "node:util";
import type { Reason } from "@haulbid/shared/reasons/reason";
import type { Log } from "@haulbid/shared/runtime/log";
import { Connection, type Ending } from "./connection.ts";
import type { Device } from "./devices.ts";
import { Pace } from "./pace.ts";
import type { Sensor, SensorListener } from "./readings.ts";

const RETRY_SECONDS = 1;

/** Returns the reading to pass on, if any. */
export interface Filter<Reading> {
  accept(reading: Reading): Reading | undefined;
}

/** Keeps a device open whatever happens to it, finds its baud rate, and reports each change in its health. */
export class WatchedSensor<Reading> implements Sensor {
  private readonly closed = new AbortController();
  private readonly running: Promise<void>;
  private readonly pace: Pace;
  private connection?: Connection<Reading>;
  private problem?: Reason;
  private baudIndex = 0;
  private workingBaud?: number;

  constructor(
    private readonly device: Device<Reading>,
    private readonly filter: Filter<Reading>,
    private readonly listener: SensorListener<Reading>,
    private readonly log: Log,
  ) {
    this.pace = new Pace(device);
    this.running = this.keepOpen();
  }

  async close(): Promise<void> {
    this.closed.abort();
    this.connection?.stop();
    await this.running;
  }

  private get baud(): number {
    return this.device.bauds[this.baudIndex];
  }

  private async keepOpen(): Promise<void> {
    const { signal } = this.closed;
    const { problems, silenceSeconds = RETRY_SECONDS } = this.device;
    while (!signal.aborted) {
      this.connection = new Connection(this.device, {
        understood: (): void => this.noteWorkingBaud(),
        reading: (reading): boolean => this.pass(reading),
        starved: (): void => this.report(problems.noReading),
      });
      const ending = await this.connection.run(this.baud, this.pace.silenceSeconds);
      if (!ending) return;
      this.report(ending.problem);
      if (this.mayBeWrongBaud(ending)) this.baudIndex = (this.baudIndex + 1) % Math.max(1, this.device.bauds.length);
      if (ending.cause !== "lost") continue;
      await sleep(Math.min(RETRY_SECONDS, silenceSeconds) * 1000, undefined, { signal }).catch((): void => {});
    }
  }

  /** A wrong rate can also mean no bytes at all; but a slow device, or one that once worked, may simply be quiet. */
  private mayBeWrongBaud({ cause }: Ending): boolean {
    const mayBeQuiet = this.baud === this.workingBaud || this.device.slowSeconds !== undefined;
    return cause === "garbled" || (cause === "silent" && !mayBeQuiet);
  }

  private noteWorkingBaud(): void {
    if (this.baud !== this.workingBaud) this.log.info({ baud: this.baud }, `${this.device.name} answers`);
    this.workingBaud = this.baud;
  }

  private pass(reported: Reading): boolean {
    const reading = this.filter.accept(reported);
    if (reading === undefined || this.closed.signal.aborted) return false;
    this.pace.noteReading(performance.now() / 1000);
    this.report(undefined);
    this.listener.reading(reading);
    return true;
  }

  private report(problem: Reason | undefined): void {
    if (isDeepStrictEqual(problem, this.problem) || this.closed.signal.aborted) return;
    this.problem = problem;
    this.listener.health(problem);
  }
}
