import { customerOrder, jobLabel } from "@haulbid/shared/model/follow-on";
import { windowsOf } from "@haulbid/shared/model/windows";
import { jobOf, placeOf } from "../planning/route.ts";
import { jobKey, type RouteStop } from "../route-stop.ts";
import type { AgentState, ChangedFact, News, PartNews } from "../store/agent-store.ts";

// What the sign on the driver's page says.

/** Past this the oldest go. A driver reads the route itself by then. */
const MAX_PARTS = 50;

/** Each part's stops, in order. */
function byPart(stops: RouteStop[]): Map<string, RouteStop[]> {
  const parts = new Map<string, RouteStop[]>();
  for (const stop of stops) parts.set(stop.part, [...(parts.get(stop.part) ?? []), stop]);
  return parts;
}

function about(stop: RouteStop, what: PartNews["what"], facts?: ChangedFact[]): PartNews {
  return { what, facts, part: stop.part, ...jobLabel(stop), pieces: stop.pieces, place: placeOf(stop).id };
}

const timesOf = (stop: RouteStop): string => String([windowsOf(jobOf(stop)), jobOf(stop).due]);

function changeOf(before: RouteStop[], after: RouteStop[]): PartNews | [] {
  const [was, is] = [before.at(-1), after.at(-1)] as RouteStop[];
  if (jobLabel(was).action !== jobLabel(is).action) return about(is, "redirected");
  const differing = (factOf: (stop: RouteStop) => unknown): RouteStop | undefined =>
    after.find((stop) => before.some((old) => old.action === stop.action && factOf(old) !== factOf(stop)));
  const changed: [ChangedFact, RouteStop | undefined][] = [
    ["place", differing((stop) => placeOf(stop).id)],
    ["time", differing(timesOf)],
    ["pieces", differing((stop) => stop.pieces)],
    ["loaded", before.length > after.length ? is : undefined],
  ];
  const found = changed.filter(([, stop]): boolean => stop !== undefined);
  const facts = found.map(([fact]): ChangedFact => fact);
  return found.length > 0 ? about(found[0][1] as RouteStop, "changed", facts) : [];
}

function isReordered(before: RouteStop[], after: RouteStop[]): boolean {
  const [was, is] = [before, after].map((stops) => new Set(stops.map(jobKey)));
  return String([...was].filter((key) => is.has(key))) !== String([...is].filter((key) => was.has(key)));
}

/** Work that came and went before the driver looked is no news, unless the truck was sent to it. */
function withLatest({ news, stops, task }: AgentState, fresh: PartNews[]): PartNews[] {
  const parts = new Map(news?.parts.map((one): [string, PartNews] => [one.part, one]));
  for (const latest of fresh) {
    const earlier = parts.get(latest.part);
    const wasSentThere = task.kind !== "wait" && stops[0]?.part === latest.part;
    parts.delete(latest.part);
    if (earlier?.what === "added" && latest.what === "removed" && !wasSentThere) continue;
    const what = latest.what === "changed" && earlier ? earlier.what : latest.what;
    const facts = what === "changed" ? [...new Set([...(earlier?.facts ?? []), ...(latest.facts ?? [])])] : undefined;
    parts.set(latest.part, { ...latest, what, facts });
  }
  return [...parts.values()].slice(-MAX_PARTS);
}

function told(state: AgentState, fresh: PartNews[], isReordered: boolean): News | undefined {
  if (fresh.length === 0 && !isReordered) return state.news;
  const [parts, reordered] = [withLatest(state, fresh), isReordered || state.news?.reordered === true];
  return parts.length > 0 || reordered
    ? { change: Math.max(state.version, state.news?.change ?? 0) + 1, parts, reordered }
    : undefined;
}

/** For a change that someone else has made. */
export function newsOfStops(state: AgentState, stops: RouteStop[]): News | undefined {
  const [before, after] = [byPart(state.stops), byPart(stops)];
  const removed = [...before].flatMap(([part, [stop]]): PartNews | [] =>
    after.has(part) ? [] : about(stop, "removed"),
  );
  const others = [...after].flatMap(([part, own]): PartNews | [] => {
    const old = before.get(part);
    return old ? changeOf(old, own) : about(own[0], "added");
  });
  return told(state, [...removed, ...others], isReordered(state.stops, stops));
}

export function newsOfDetails(state: AgentState, order: string): News | undefined {
  const parts = byPart(state.stops.filter((stop): boolean => customerOrder(stop.order) === order));
  const fresh = [...parts.values()].map(([stop]): PartNews => about(stop, "changed", ["details"]));
  return told(state, fresh, false);
}

/** The driver has seen what a job that is now done was about. */
export function newsLeft({ news, stops: before }: AgentState, stops: RouteStop[]): News | undefined {
  if (!news) return undefined;
  const [was, is] = [byPart(before), byPart(stops)];
  const parts = news.parts.filter(({ part }): boolean => was.get(part)?.length === is.get(part)?.length);
  return parts.length > 0 || (news.reordered && stops.length > 0) ? { ...news, parts } : undefined;
}
