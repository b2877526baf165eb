import type { IncomingMessage } from "node:http";
import { UserError } from "@haulbid/shared/input/errors";
import { DRIVER_PATH, TRACKER_PATH } from "@haulbid/shared/protocol/hosts";
import { because, type Reason } from "@haulbid/shared/reasons/reason";
import { Tally } from "@haulbid/shared/runtime/tally";
import { readOsmAnd } from "../sensors/formats/osmand.ts";
import type { HostedCab } from "./hosted-cab.ts";
import { type Answer, answerDriver, asset, json, readBody, refusal } from "./page-requests.ts";
import { GONE, TOO_MANY_TRIES } from "./view.ts";

export type Door = "link" | "tracker";

export interface HostParts {
  /** The folder of the built page. */
  files: URL;
  /** The caller's address is the last in `X-Forwarded-For`. */
  behindProxy: boolean;
  /** The truck that a token is for. It has no `cab` while it cannot be run. */
  find(door: Door, token: string): { id: string; cab?: HostedCab } | undefined;
}

/** Requests a minute. A tracker sends its backlog one fix at a time. */
export const MOST_A_MINUTE = { link: 600, tracker: 3000, stranger: 120 };
const MAX_TRACKER_BYTES = 64 * 1024;
const UNAVAILABLE = 503;
const PAGE = new RegExp(`^/${DRIVER_PATH}/([\\w-]{1,100})(/[\\w.-]*)?$`);
const TRACKER = new RegExp(`^/(?:${TRACKER_PATH}(?:/([^/]+))?/?)?$`);
/** A tracker takes any text in an answer for a command. */
const TAKEN: Answer = { status: 200, body: "", headers: {} };

const tooMany = (): Answer =>
  refusal(TOO_MANY_TRIES, because("hosted.too-many-requests"), { "retry-after": "60", connection: "close" });

/** A tracker may not say how long its body is. One that breaks off is empty. */
async function readTrackerBody(request: IncomingMessage): Promise<string> {
  let body = "";
  try {
    for await (const chunk of request.setEncoding("utf8").iterator({ destroyOnReturn: false })) {
      body += chunk;
      if (body.length > MAX_TRACKER_BYTES) break;
    }
  } catch {
    return "";
  }
  if (body.length > MAX_TRACKER_BYTES) throw new UserError(because("cab.body-too-long", { most: MAX_TRACKER_BYTES }));
  return body;
}

/** Leads each request to the one truck that its token is for. No token is logged, or told back. */
export class HostRequests {
  private readonly requests = new Tally();

  constructor(private readonly parts: HostParts) {}

  async answer(request: IncomingMessage): Promise<Answer> {
    const [, path = "", query = ""] = /^([^?]*)\??(.*)$/s.exec(request.url ?? "") ?? [];
    const [page, tracker] = [PAGE.exec(path), TRACKER.exec(path)];
    if (page) return this.answerPage(request, page[1], page[2], query);
    if (tracker) return this.answerTracker(request, tracker[1], query);
    return this.refuseStranger(request, 404, because("cab.no-such-page"));
  }

  private isFlood(kind: keyof typeof MOST_A_MINUTE, caller: string): boolean {
    return this.requests.count(`${kind} ${caller}`) > MOST_A_MINUTE[kind];
  }

  /** Only wrong tokens count against an address: many phones share that of one mobile network. */
  private isStrangersFlood({ headers, socket }: IncomingMessage): boolean {
    const forwarded = this.parts.behindProxy ? headers["x-forwarded-for"]?.toString().split(",").at(-1) : undefined;
    return this.isFlood("stranger", forwarded?.trim().slice(0, 50) ?? socket.remoteAddress ?? "");
  }

  private refuseStranger(request: IncomingMessage, status: number, why: Reason): Answer {
    return this.isStrangersFlood(request) ? tooMany() : refusal(status, why);
  }

  private async answerPage(
    request: IncomingMessage,
    token: string,
    path: string | undefined,
    query: string,
  ): Promise<Answer> {
    const truck = this.parts.find("link", token);
    if (truck ? this.isFlood("link", truck.id) : this.isStrangersFlood(request)) return tooMany();
    if (path === undefined) return { status: 308, body: "", headers: { location: `${token}/` } };
    // The page is the same for all, and is what tells a driver that the link is withdrawn.
    const file = await asset(request, path, this.parts.files);
    if (file) return file;
    if (!truck) return refusal(GONE, because("hosted.link-gone"));
    if (!truck.cab) return refusal(UNAVAILABLE, because("hosted.not-running"));
    if (`${request.method} ${path}` !== "POST /position") return answerDriver(request, path, query, truck.cab);
    await truck.cab.position(await readBody(request));
    return json(200, {});
  }

  private async answerTracker(request: IncomingMessage, token: string | undefined, query: string): Promise<Answer> {
    const message = readOsmAnd(query, await readTrackerBody(request), Date.now() / 1000);
    const truck = this.parts.find("tracker", token ?? message?.device ?? "");
    if (!truck) return this.refuseStranger(request, 404, because("hosted.unknown-tracker"));
    if (this.isFlood("tracker", truck.id)) return tooMany();
    if (!message) return refusal(400, because("hosted.not-osmand"));
    if (!truck.cab) return refusal(UNAVAILABLE, because("hosted.not-running"));
    // A fix that is of no use is taken too: the apps would send it for ever, and none of those behind it.
    truck.cab.track(message.fixes);
    return TAKEN;
  }
}
