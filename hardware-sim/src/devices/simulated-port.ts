import { lstatSync, rmSync, symlinkSync } from "node:fs";
import { UserError } from "@haulbid/shared/input/errors";
import type { Random } from "@haulbid/shared/runtime/random";
import { openPseudoTerminal, type PseudoTerminal } from "./pseudo-terminal.ts";

const LONGEST_BURST_BYTES = 16;

/** What can go wrong with a device. Each switch may be changed at any time. */
export interface PortFaults {
  /** The share of messages, from 0 to 1, that are cut short, have a bit flipped, or follow a burst of junk. */
  noise: number;
  /** The port stays, but nothing comes from it. */
  silent: boolean;
  /** The device's baud rate: a reader set to another gets junk. Without it, any rate works. */
  baud?: number;
  unplug(): Promise<void>;
  /** The port comes back at the same path. */
  plugIn(): Promise<void>;
}

/** A serial adapter behind a link that keeps its name, as those in /dev/serial/by-id do. */
export class SimulatedPort implements PortFaults {
  noise = 0;
  silent = false;
  baud?: number;
  /** Gets what the reader sends. */
  onBytes: (bytes: Buffer) => void = (): void => {};
  private terminal?: PseudoTerminal;
  private isCheckingBaud = false;
  /** Plugging and unplugging take turns, so that none leaves a terminal open behind another's back. */
  private lastChange: Promise<void> = Promise.resolve();

  constructor(
    readonly path: string,
    private readonly random: Random,
  ) {}

  plugIn(): Promise<void> {
    return this.inTurn(async (): Promise<void> => {
      if (this.terminal) return;
      if (lstatSync(this.path, { throwIfNoEntry: false })?.isSymbolicLink() === false) {
        throw new UserError(`${this.path} is in the way of a simulated port. Move it, or choose another directory.`);
      }
      this.terminal = await openPseudoTerminal((bytes): void => this.onBytes(bytes));
      rmSync(this.path, { force: true });
      symlinkSync(this.terminal.path, this.path);
    });
  }

  unplug(): Promise<void> {
    return this.inTurn(async (): Promise<void> => {
      const { terminal } = this;
      if (!terminal) return;
      this.terminal = undefined;
      rmSync(this.path, { force: true });
      await terminal.close();
    });
  }

  send(message: Buffer): void {
    if (!this.terminal || this.silent) return;
    const bytes = this.random.next() < this.noise ? this.damaged(message) : message;
    if (this.baud === undefined) this.terminal.write(bytes);
    else if (!this.isCheckingBaud) void this.sendAtOwnBaud(this.terminal, bytes);
  }

  private inTurn(change: () => Promise<void>): Promise<void> {
    this.lastChange = this.lastChange.then(change, change);
    return this.lastChange;
  }

  private async sendAtOwnBaud(terminal: PseudoTerminal, bytes: Buffer): Promise<void> {
    this.isCheckingBaud = true;
    const readerBaud = await terminal.readerBaud().catch((): undefined => undefined);
    this.isCheckingBaud = false;
    terminal.write(readerBaud === this.baud ? bytes : this.junk(bytes.length));
  }

  private damaged(message: Buffer): Buffer {
    const place = this.random.below(message.length);
    const harm = this.random.pick(["cut", "burst", "flip"]);
    if (harm === "cut") return message.subarray(0, place);
    if (harm === "burst") return Buffer.concat([this.junk(1 + this.random.below(LONGEST_BURST_BYTES)), message]);
    const flipped = Buffer.from(message);
    flipped[place] ^= 1 << this.random.below(8);
    return flipped;
  }

  private junk(length: number): Buffer {
    return Buffer.from(Array.from({ length }, (): number => this.random.below(256)));
  }
}
