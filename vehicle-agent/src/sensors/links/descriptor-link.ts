import { readSync, writeSync } from "node:fs";
import { setImmediate } from "node:timers/promises";
import { codeOf } from "@haulbid/shared/input/errors";
import type { Link } from "./link.ts";

const READ_BYTES = 4096;

/** The part of serialport's Unix bindings that is used. */
interface OpenPort {
  fd: number | null;
  poller: { once(event: "readable", then: (error: Error | null) => void): unknown };
  close(): Promise<void>;
}

/** Returns how many bytes came, or `undefined` when the device has gone. */
function readWaiting(fd: number, buffer: Buffer): number | undefined {
  try {
    return readSync(fd, buffer) || undefined;
  } catch (error) {
    return codeOf(error) === "EAGAIN" || codeOf(error) === "EINTR" ? 0 : undefined;
  }
}

/**
 * Reads and writes a port's non-blocking descriptor directly. serialport's own stream takes the empty read from a
 * vanished device as a reason to read again, and then spins without a word; its writes queue without bound.
 */
export function linkTo(port: OpenPort, onBytes: (bytes: Buffer) => void, onGone: () => void): Link {
  const buffer = Buffer.alloc(READ_BYTES);
  let closing: Promise<void> | undefined;

  const read = (error: Error | null): void => {
    if (closing || port.fd === null) return;
    const length = error ? undefined : readWaiting(port.fd, buffer);
    if (length === undefined) {
      onGone();
      return;
    }
    port.poller.once("readable", read);
    if (length > 0) onBytes(Buffer.from(buffer.subarray(0, length)));
  };
  port.poller.once("readable", read);

  return {
    write(bytes: Buffer): void {
      try {
        if (!closing && port.fd !== null) writeSync(port.fd, bytes);
      } catch {
        // The line is full or gone, and a wire keeps nothing for later.
      }
    },
    close(): Promise<void> {
      // The poller must not be destroyed inside its own callback. Closing a vanished device may fail, harmlessly.
      closing ??= setImmediate()
        .then((): Promise<void> => port.close())
        .catch((): void => {});
      return closing;
    },
  };
}
