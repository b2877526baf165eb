import { jobLabel, leaveTerms, returnTerms } from "@haulbid/shared/model/follow-on";
import type { Place } from "@haulbid/shared/model/place";
import type { Report } from "@haulbid/shared/protocol/mail";
import { because } from "@haulbid/shared/reasons/reason";
import { told } from "@haulbid/shared/reasons/words";
import { partFields, placeOf, serviceSeconds } from "../planning/route.ts";
import { cargoOf } from "../planning/rules/load.ts";
import type { RouteStop } from "../route-stop.ts";
import type { AgentState } from "../store/agent-store.ts";
import { begunStop, type Transition } from "./transition.ts";

// The transitions of cargo that does not go straight to its receiver. Each gives nothing if it has come too late.

export interface HandOver {
  part: string;
  place: string;
  handOver: string;
}

/** The delivery of a part on board, unless it is being unloaded. */
function aboard(state: AgentState, part: string): RouteStop | undefined {
  return cargoOf(state.stops).find((stop): boolean => stop.part === part && stop !== begunStop(state));
}

function strandingReports(state: AgentState, time: number, stuck: RouteStop[], place: Place): Report[] {
  const { stranded, stops, condition, dockedAt } = state;
  const readyAt = stuck.reduce(
    (at, stop): number => at + serviceSeconds(stop),
    Math.max(time, dockedAt ?? time + (place.setup ?? 0)),
  );
  return stops.flatMap((stop): Report[] => {
    const offered = stranded.find(({ part }): boolean => part === stop.part);
    if (!stuck.includes(stop)) return offered ? [{ kind: "kept", ...partFields(stop, time) }] : [];
    if (offered?.place === place.id) return [];
    const why =
      condition === "broken" ? because("truck.broken") : because("truck.cut-off", { place: placeOf(stop).id });
    return [{ kind: "stranded", ...partFields(stop, time), place, readyAt, ...told(why) }];
  });
}

/** Asks the fleet to fetch just this cargo from `place`, and keeps any other that was offered. */
export function strand(state: AgentState, time: number, stuck: RouteStop[], place: Place): Transition | undefined {
  const { stranded, stops } = state;
  if (stuck.length === 0 && stranded.length === 0) return undefined;
  const reports = strandingReports(state, time, stuck, place);
  // What can be unloaded here goes first.
  const ordered =
    begunStop(state) || stuck.length === 0
      ? stops
      : [...stops.filter((stop): boolean => !stuck.includes(stop)), ...stuck];
  const isInOrder = ordered.every((stop, index): boolean => stop === stops[index]);
  if (reports.length === 0 && stranded.length === stuck.length && isInOrder) return undefined;
  const offered = stuck.map(({ part }): AgentState["stranded"][number] => ({ part, place: place.id }));
  return { cause: "progress", change: { stranded: offered, stops: ordered }, reports };
}

/** Only a part that is still stranded where the other truck will look for it is put down. */
export function leave(state: AgentState, time: number, { part, place, handOver }: HandOver): Transition | undefined {
  const { stops, stranded, place: here } = state;
  const stop = aboard(state, part);
  if (!stop || jobLabel(stop).action === "leave") return undefined;
  const offered = stranded.find((other): boolean => other.part === part);
  if (!offered) return { cause: "progress", reports: [{ kind: "kept", ...partFields(stop, time) }] };
  if (offered.place !== place || here?.id !== place) return undefined;
  const others = stops.filter((other): boolean => other !== stop);
  const leaving = { ...stop, order: leaveTerms(stop.order, stop.pieces, here, handOver) };
  const change = {
    stops: others.toSpliced(begunStop(state) ? 1 : 0, 0, leaving),
    stranded: stranded.filter((other): boolean => other !== offered),
  };
  return { cause: "progress", change };
}

/** Another truck has collected the part from this one. */
export function noteTaken(state: AgentState, part: string): Transition | undefined {
  const stop = aboard(state, part);
  return stop && { cause: "freed", change: { stops: state.stops.filter((other): boolean => other !== stop) } };
}

/** It goes last, so that it makes no other order late, unless the truck is at that place anyway. */
export function takeBack(state: AgentState, part: string, place: Place, isThere: boolean): Transition | undefined {
  const begun = begunStop(state);
  const isBeingLoaded = begun?.part === part && begun.action === "pickup";
  const stop = isBeingLoaded ? state.stops.findLast((other): boolean => other.part === part) : aboard(state, part);
  if (!stop || jobLabel(stop).action === "leave") return undefined;
  const others = state.stops.filter((other): boolean => other !== stop);
  const visit = isThere ? 0 : others.findIndex((other): boolean => placeOf(other).id === place.id);
  const position = visit < 0 ? others.length : Math.max(visit, begun ? 1 : 0);
  const back = { ...stop, order: returnTerms(stop.order, { id: part, pieces: stop.pieces }, place) };
  return { cause: "delay", change: { stops: others.toSpliced(position, 0, back) } };
}
