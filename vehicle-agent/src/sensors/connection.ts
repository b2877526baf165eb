import { messageOf, UserError } from "@haulbid/shared/input/errors";
import { because, type Reason } from "@haulbid/shared/reasons/reason";
import type { Device } from "./devices.ts";
import type { Decoder } from "./formats/decoder.ts";
import { describeFormat, identifyFormat, SAMPLE_BYTES } from "./formats/identify.ts";
import type { Link } from "./links/link.ts";

const POLL_MS = 500;
/** A device that falls silent may leave this much of a frame behind. */
const CUT_FRAME_BYTES = 20;
/** Silence is counted in checks rather than timed, so that a stalled process does not blame the sensor. */
const CHECKS_PER_SILENCE = 5;
/** A device that talks gets longer to give a reading: the GPS filter may be waiting for fixes that agree. */
const CHECKS_WITHOUT_READING = 2 * CHECKS_PER_SILENCE;

export interface Ending {
  cause: "lost" | "silent" | "garbled" | "other-format";
  problem: Reason;
}

export interface ConnectionListener<Reading> {
  /** The first frame has been understood, so the baud rate is right. */
  understood(): void;
  /** Returns whether the reading was of use. */
  reading(reading: Reading): boolean;
  /** Frames keep coming, with no reading of use in them. */
  starved(): void;
}

/** One spell of listening to a device at one baud rate, until it fails or is stopped. */
export class Connection<Reading> {
  private readonly decoder: Decoder<Reading>;
  /** The latest bytes since the last frame, for telling what is talking instead. */
  private sample = Buffer.alloc(0);
  private checksSinceFrame = 0;
  private checksSinceReading = 0;
  private end: (ending?: Ending) => void = (): void => {};

  constructor(
    private readonly device: Device<Reading>,
    private readonly listener: ConnectionListener<Reading>,
  ) {
    this.decoder = device.createDecoder();
  }

  /** Resolves once the link is closed again: with what went wrong, or with nothing after `stop`. */
  async run(baud: number, silenceSeconds: number): Promise<Ending | undefined> {
    const ended = new Promise<Ending | undefined>((resolve): void => {
      this.end = resolve;
    });
    const bytes = (received: Buffer): void => this.receive(received);
    const lost = (problem: Reason): void => this.end({ cause: "lost", problem });
    let link: Link;
    try {
      link = await this.device.open({ bytes, lost }, baud);
    } catch (error) {
      return {
        cause: "lost",
        problem: error instanceof UserError ? error.why : because("text", { text: messageOf(error) }),
      };
    }

    const { greeting, poll } = this.device;
    const checkMs = (silenceSeconds * 1000) / CHECKS_PER_SILENCE;
    const timers = [setInterval((): void => this.check(), checkMs)];
    if (greeting) link.write(greeting);
    if (poll) timers.push(setInterval((): void => link.write(poll), Math.min(checkMs, POLL_MS)));
    const ending = await ended;
    timers.forEach(clearInterval);
    await link.close();
    return ending;
  }

  stop(): void {
    this.end();
  }

  private receive(bytes: Buffer): void {
    const framesBefore = this.decoder.frames;
    const readings = this.decoder.push(bytes);
    if (this.decoder.frames === framesBefore) {
      this.sample = Buffer.concat([this.sample, bytes]).subarray(-SAMPLE_BYTES);
    } else {
      this.sample = Buffer.alloc(0);
      this.checksSinceFrame = 0;
      if (framesBefore === 0) this.listener.understood();
    }
    for (const reading of readings) if (this.listener.reading(reading)) this.checksSinceReading = 0;
  }

  private check(): void {
    if (++this.checksSinceFrame > CHECKS_PER_SILENCE) this.end(this.diagnose());
    else if (++this.checksSinceReading > CHECKS_WITHOUT_READING) this.listener.starved();
  }

  private diagnose(): Ending {
    const { problems } = this.device;
    const format = identifyFormat(this.sample);
    if (format && format !== this.device.format) {
      return { cause: "other-format", problem: problems.otherFormat(describeFormat(format)) };
    }
    const cause = this.sample.length > CUT_FRAME_BYTES ? "garbled" : "silent";
    return { cause, problem: problems[cause] };
  }
}
