import { messageOf, UserError } from "@haulbid/shared/input/errors";
import { because, type Reason } from "@haulbid/shared/reasons/reason";
import type { ScaleSettings } from "../settings.ts";
import { linkTo } from "./descriptor-link.ts";
import type { Link, LinkListener } from "./link.ts";

interface SerialLine {
  path: string;
  baudRate: number;
  parity?: ScaleSettings["parity"];
}

/** serialport's errors carry no code, only the system's words. */
const OPEN_FAILURES = [
  [/no such|input\/output/i, "sensor.port-missing"],
  [/permission denied|not permitted/i, "sensor.port-denied"],
  [/cannot lock|busy/i, "sensor.port-busy"],
  [/inappropriate ioctl|is a directory/i, "sensor.port-not-serial"],
] as const;

function explain(port: string, error: unknown): Reason {
  const cause = messageOf(error);
  const known = OPEN_FAILURES.find(([words]): boolean => words.test(cause));
  return known ? because(known[1], { port }) : because("sensor.port-failed", { port, cause });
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
    return linkTo(port, to.bytes, (): void => to.lost(because("sensor.unplugged", { port: path })));
  } catch (error) {
    throw new UserError(explain(path, error));
  }
}
