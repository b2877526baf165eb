import { messageOf, UserError } from "@haulbid/shared/input/errors";
import type { ScaleSettings } from "../settings.ts";
import { linkTo } from "./descriptor-link.ts";
import type { Link, LinkListener } from "./link.ts";

interface SerialLine {
  path: string;
  baudRate: number;
  parity?: ScaleSettings["parity"];
}

/** serialport's errors carry no code, only the system's words. */
const OPEN_FAILURES: [RegExp, string][] = [
  [/no such|input\/output/i, "no such device. Plug it in, or set port to its link in /dev/serial/by-id."],
  [/permission denied|not permitted/i, "permission denied. Add this user to the dialout group."],
  [/cannot lock|busy/i, "another program is using it. Stop that program; if it is gpsd, set gpsd in place of port."],
  [/inappropriate ioctl|is a directory/i, "it is not a serial port. Set port to a link in /dev/serial/by-id."],
];

function explain(error: unknown): string {
  const message = messageOf(error);
  const known = OPEN_FAILURES.find(([words]): boolean => words.test(message));
  return known?.[1] ?? `${message}. Check the port and its baud rate.`;
}

/** Opening discards whatever the port has buffered, so no stale reading comes through. */
export async function openSerialLink({ path, baudRate, parity = "none" }: SerialLine, to: LinkListener): Promise<Link> {
  try {
    // Loaded on first use: a replay or a capture file needs no native module.
    const { SerialPort } = await import("serialport");
    const port = await SerialPort.binding.open({ path, baudRate, parity });
    if (!("poller" in port)) {
      await port.close();
      throw new Error("serial sensors need Linux or macOS");
    }
    return linkTo(port, to.bytes, (): void => to.lost(`${path} has been unplugged. Check its plug and cable.`));
  } catch (error) {
    throw new UserError(`Cannot open ${path}: ${explain(error)}`);
  }
}
