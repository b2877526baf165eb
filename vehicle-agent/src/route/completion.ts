import { jobLabel, originOf, restOf, returnTerms } from "@haulbid/shared/model/follow-on";
import type { Report } from "@haulbid/shared/protocol/mail";
import { partFields, placeOf } from "../planning/route.ts";
import type { RouteStop } from "../route-stop.ts";
import type { AgentState, Outcome, Unsigned } from "../store/agent-store.ts";
import type { Transition } from "./transition.ts";

// The transitions by which a job ends.

const MAX_UNSIGNED = 10;

/** What finishing some jobs leaves of the route, and what the ledger must hear. */
interface Completion {
  stops: RouteStop[];
  reports: Report[];
  unsigned: Unsigned[];
  /** The truck has more room than before, or than was planned. */
  freed: boolean;
}

function reportOn(stop: RouteStop, time: number, receiver: string | undefined): Report {
  const fields = { ...partFields(stop, time), place: placeOf(stop) };
  switch (jobLabel(stop).action) {
    case "delivery":
      return { kind: "unloaded", ...fields, receiver };
    case "leave":
      return { kind: "left", ...fields };
    case "return":
      return { kind: "taken-back", ...fields };
    default:
      return { kind: "loaded", ...fields };
  }
}

function inFull(done: RouteStop[], stops: RouteStop[], time: number, receiver?: string): Completion {
  const unsigned = done.flatMap((stop): Unsigned[] => {
    const { order, action } = jobLabel(stop);
    return action === "delivery" && receiver === undefined
      ? [{ part: stop.part, order, pieces: stop.pieces, place: placeOf(stop).id }]
      : [];
  });
  const reports = done.map((stop): Report => reportOn(stop, time, receiver));
  return { stops, reports, unsigned, freed: done.some(({ action }): boolean => action === "delivery") };
}

/** The first stop is done with fewer pieces. Those that a receiver refuses stay on board, and go back last. */
function inPart([stop, ...later]: RouteStop[], { pieces, refused, note, receiver }: Outcome, time: number): Completion {
  const loading = stop.action === "pickup";
  const rest = { id: restOf(stop.part), pieces: stop.pieces - pieces };
  const stops = later.flatMap((other): RouteStop[] =>
    other.part !== stop.part ? [other] : pieces > 0 ? [{ ...other, pieces }] : [],
  );
  if (refused && !loading) {
    const order = returnTerms(stop.order, rest, originOf(stop.order));
    stops.push({ part: rest.id, order, action: "delivery", pieces: rest.pieces });
  }
  const short: Report = { kind: "short", ...partFields(stop, time), pieces: rest.pieces, loading, refused, note };
  const { reports, unsigned } = inFull(pieces > 0 ? [{ ...stop, pieces }] : [], stops, time, receiver);
  return { stops, reports: [short, ...reports], unsigned, freed: true };
}

function completed(state: AgentState, time: number, completion: Completion, unbookedKg: number): Transition {
  const { stops, reports, freed } = completion;
  const unsigned = [...state.unsigned, ...completion.unsigned].slice(-MAX_UNSIGNED);
  const boundFor = stops.length > 0 && placeOf(stops[0]).id === state.place?.id ? state.place.id : undefined;
  return {
    cause: freed ? "freed" : "progress",
    change: {
      stops,
      unbookedKg,
      unsigned,
      task: { kind: "wait" },
      dockedAt: time,
      settingUp: false,
      boundFor,
      moved: true,
    },
    reports,
  };
}

/** The job in hand is done where it was begun, even if its order has been edited since. */
function asBegun({ stops, task }: AgentState): RouteStop[] {
  if (task.kind !== "work" || placeOf(stops[0]).id === task.place.id) return stops;
  const { order, action } = stops[0];
  return stops.with(0, { ...stops[0], order: { ...order, [action]: { ...order[action], place: task.place } } });
}

/** The first stop is done, as the driver tells it. */
export function finish(state: AgentState, time: number, outcome: Outcome): Transition {
  const [stop, ...later] = asBegun(state);
  const completion =
    outcome.pieces === stop.pieces
      ? inFull([stop], later, time, outcome.receiver)
      : inPart([stop, ...later], outcome, time);
  return completed(state, time, completion, state.unbookedKg);
}

/** The first `count` stops are done in full, with no word from the driver. */
export function finishJobs(state: AgentState, time: number, count: number, unbookedKg = state.unbookedKg): Transition {
  return completed(state, time, inFull(asBegun(state).slice(0, count), state.stops.slice(count), time), unbookedKg);
}

export function sign(state: AgentState, time: number, part: string, receiver: string): Transition {
  const unsigned = state.unsigned.filter((delivery): boolean => delivery.part !== part);
  return { cause: "progress", change: { unsigned }, reports: [{ kind: "signed", time, part, receiver }] };
}
