import { validate } from "@haulbid/shared/input/validate";
import { amount, latitude, longitude, seconds } from "@haulbid/shared/model/units";
import * as z from "zod";
import type { Uses } from "../context.ts";
import type { RemoteFeed } from "../journey/remote-feed.ts";
import type { ReportedFix } from "../sensors/readings.ts";
import { cabView, type ViewedAgent } from "./cab-view.ts";
import { type ListeningAgent, takeReport } from "./driver-reports.ts";
import type { DriverParts } from "./page-requests.ts";
import { type ProvingAgent, picturesView, takePicture } from "./proofs.ts";
import type { Uplink } from "./uplink.ts";
import type { CabView } from "./view.ts";

/** All that a driver's phone and a tracker can do with one hosted truck. */
export interface HostedCab extends DriverParts {
  position(request: unknown): Promise<void>;
  /** Their times are real ones. */
  track(fixes: ReportedFix[]): void;
}

const MAX_FIXES_PER_POST = 20;

const measured = amount.optional().catch(undefined);
const positionSchema = z.object({
  fixes: z
    .array(
      z.object({
        time: seconds,
        lat: latitude,
        lon: longitude,
        speedKmh: measured,
        heading: measured,
        accuracyM: measured,
      }),
    )
    .max(MAX_FIXES_PER_POST),
});
const timedSchema = z.object({ time: seconds });

/** `speed` is that of the fleet's clock. */
export function hostedCab(
  agent: ViewedAgent & ListeningAgent & ProvingAgent & { context: Uses<"clock"> },
  feed: RemoteFeed,
  uplink: Uplink,
  speed: number,
): HostedCab {
  const { clock } = agent.context;
  return {
    view(): CabView {
      feed.pageSeenAt = clock.now();
      const hosted = { positionAt: feed.positionAt, isPositionOld: feed.isOld };
      return { ...cabView(agent, { gps: {}, scale: {}, uplink: uplink.state }), pictures: picturesView(agent), hosted };
    },
    async report(request, tap): Promise<object> {
      await feed.catchUpTo(timedSchema.safeParse(request).data?.time);
      return takeReport(agent, request, tap);
    },
    picture: (about, file): void => takePicture(agent, about, file),
    position: (request): Promise<void> => feed.hearInOrder(validate(positionSchema, request).fixes),
    track(fixes): void {
      const [now, realNow] = [clock.now(), Date.now() / 1000];
      feed.hear(fixes.map((fix): ReportedFix => ({ ...fix, time: now - (realNow - fix.time) * speed })));
    },
  };
}
