import { startAll } from "@haulbid/shared/runtime/bus";
import type { Cancel } from "@haulbid/shared/runtime/clock";
import type { MqttBus } from "@haulbid/shared/runtime/mqtt-bus";
import * as z from "zod";
import type { Uses } from "../context.ts";
import type { SensorFeed } from "../journey/sensor-feed.ts";
import { serveCab } from "./cab-socket.ts";
import { cabView, type ViewedAgent } from "./cab-view.ts";
import { type ListeningAgent, takeReport } from "./driver-reports.ts";
import type { PageParts } from "./page-requests.ts";
import { PAGE_FILES, servePage } from "./page-server.ts";
import { Pairing } from "./pairing.ts";
import { type ProvingAgent, picturesView, takePicture } from "./proofs.ts";
import type { CabSettings } from "./settings.ts";
import type { UnitStatus } from "./unit-status.ts";
import { Uplink } from "./uplink.ts";
import type { CabView } from "./view.ts";

/** These are for the installer, and are never taken from the page. */
const installerRequestSchema = z.object({ kind: z.enum(["status", "pair"]), reset: z.boolean().optional() });

/** Serves the driver's page, and the commands that are run on the unit. Call it while holding the database. */
export function startCab(
  { id, database, cab }: { id: string; database: string; cab: CabSettings },
  agent: ViewedAgent & ListeningAgent & ProvingAgent & { context: Uses<"log" | "bus" | "mailbox"> },
  feed: Pick<SensorFeed, "latest" | "doubt">,
  bus: Pick<MqttBus, "failed">,
): Cancel {
  const { log } = agent.context;
  const uplink = new Uplink(agent.context, bus.failed);
  const pairing = new Pairing(`${database}-pairing`, cab.code);
  const health = (): Omit<UnitStatus, "page"> => ({ ...feed.latest, uplink: uplink.state });
  const parts: PageParts = {
    truck: id,
    host: cab.host,
    files: PAGE_FILES,
    pairing,
    view: (): CabView => ({ ...cabView(agent, health(), feed.doubt), pictures: picturesView(agent) }),
    picture: (about, file): void => takePicture(agent, about, file),
    report: (request, tap): Promise<object> => takeReport(agent, request, tap),
  };
  const page = servePage(parts, cab.port, log);
  const answer = async (request: unknown): Promise<object> => {
    const { data } = installerRequestSchema.safeParse(request);
    if (!data) return parts.report(request);
    if (data.kind === "status") return { ...health(), page: await page.address };
    if (data.reset) pairing.reset();
    return { code: pairing.code, page: await page.address };
  };
  const stops = [startAll([uplink]), serveCab(database, answer, log), page.stop];
  return (): void => {
    for (const stop of stops) stop();
  };
}
