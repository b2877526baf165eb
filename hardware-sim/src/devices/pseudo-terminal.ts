import { closeSync } from "node:fs";
import { createRequire } from "node:module";
import { messageOf, UserError } from "@haulbid/shared/input/errors";
import { linkTo } from "@haulbid/vehicle-agent/sensors/links/descriptor-link";
import type { Link } from "@haulbid/vehicle-agent/sensors/links/link";

interface TerminalPair {
  master: number;
  slave: number;
  pty: string;
}

/** The device's end of a serial line. Writing never blocks: what the line cannot hold is dropped. */
export interface PseudoTerminal extends Link {
  /** What a reader opens, as it would any serial port. */
  path: string;
  /** The baud rate that the reader has set. */
  readerBaud(): Promise<number>;
}

/** Only node-pty's native module is used, because its own streams block the event loop when no one reads. */
function openPair(): TerminalPair {
  try {
    const besideNodePty = createRequire(createRequire(import.meta.url).resolve("@lydell/node-pty"));
    return besideNodePty(`@lydell/node-pty-${process.platform}-${process.arch}/pty.node`).open(80, 24);
  } catch (error) {
    const advice = "It takes Linux or macOS, and an install that keeps npm's optional packages.";
    throw new UserError(`Cannot create a simulated serial port: ${messageOf(error)}. ${advice}`);
  }
}

export async function openPseudoTerminal(onBytes: (bytes: Buffer) => void): Promise<PseudoTerminal> {
  const { autoDetect, LinuxPortBinding } = await import("@serialport/bindings-cpp");
  const { master, slave, pty: path } = openPair();
  // Held open so that readers can come and go. Opening it as a serial port also turns off the terminal's echo.
  const held = await autoDetect().open({ path, baudRate: 9600, lock: false });
  closeSync(slave);
  const port = new LinuxPortBinding(master, { vmin: 1, vtime: 0, ...held.openOptions });
  const link = linkTo(port, onBytes, (): void => {});
  return {
    path,
    write: link.write,
    readerBaud: async (): Promise<number> => (await held.getBaudRate()).baudRate,
    async close(): Promise<void> {
      await link.close();
      if (held.isOpen) await held.close();
    },
  };
}
