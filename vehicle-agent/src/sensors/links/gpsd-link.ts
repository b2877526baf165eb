import { connect } from "node:net";
import { codeOf } from "@haulbid/shared/input/errors";
import { because } from "@haulbid/shared/reasons/reason";
import type { Link, LinkListener } from "./link.ts";

/** Returns before it has connected, so that the silence watchdog also covers a host that never answers. */
export function openGpsdLink(host: string, port: number, to: LinkListener): Link {
  const lose = (cause: string): void => {
    to.lost(because("sensor.gpsd-unreachable", { address: `${host}:${port}`, cause }));
  };
  const socket = connect(port, host)
    .on("data", to.bytes)
    .on("error", (error): void => lose(codeOf(error) ?? error.message))
    .on("end", (): void => lose("it hung up"));
  return {
    write(bytes: Buffer): void {
      socket.write(bytes);
    },
    async close(): Promise<void> {
      socket.destroy();
    },
  };
}
