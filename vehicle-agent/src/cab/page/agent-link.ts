import type { Failure } from "@haulbid/shared/input/errors";
import { useEffect, useRef, useState } from "preact/hooks";
import type { Forecast } from "../../journey/choices.ts";
import type { DriverReport } from "../driver-reports.ts";
import { type CabView, TAP_HEADER, UNPAIRED } from "../view.ts";

const POLL_MS = 1500;
const POLL_TIMEOUT_MS = 5000;
/** Closing a road takes a lookup on the map. */
const SEND_TIMEOUT_MS = 40_000;
/** In place of an HTTP status. */
export const NO_ANSWER = 0;

export class Refusal extends Error {
  constructor(
    readonly status: number,
    readonly failure: Partial<Failure> = {},
  ) {
    super();
  }
}

export interface AgentLink {
  /** The last that was heard. */
  view?: CabView;
  state: "starting" | "linked" | "lost" | "unpaired";
  /** Both reject with a `Refusal`. */
  send(report: DriverReport): Promise<void>;
  pair(code: string): Promise<void>;
}

async function call<Answer = CabView>(path: string, sent?: object, tap = ""): Promise<Answer> {
  const giveUp = new AbortController();
  const timer = setTimeout((): void => giveUp.abort(), sent ? SEND_TIMEOUT_MS : POLL_TIMEOUT_MS);
  const headers = { "content-type": "application/json", [TAP_HEADER]: tap };
  const post = sent && { method: "POST", headers, body: JSON.stringify(sent) };
  try {
    const response = await fetch(path, { ...post, signal: giveUp.signal });
    const body = await response.json();
    if (response.ok) return body;
    throw new Refusal(response.status, body);
  } catch (error) {
    throw error instanceof Refusal ? error : new Refusal(NO_ANSWER);
  } finally {
    clearTimeout(timer);
  }
}

/** Asks what would come of a change of route, and changes nothing. */
export function foresee(wish: Extract<DriverReport, { kind: "go" }>): Promise<Forecast> {
  return call<Forecast>("report", { ...wish, trial: true }, "trial");
}

/** Keeps asking the agent what is so. */
export function useAgentLink(): AgentLink {
  const [heard, setHeard] = useState<Pick<AgentLink, "view" | "state">>({ state: "starting" });
  // The unit may have stored a report whose answer was lost.
  const unanswered = useRef<{ text: string; tap: string } | undefined>(undefined);
  const turns = useRef({ asked: 0, shown: 0 }).current;

  const refresh = async (): Promise<void> => {
    const turn = ++turns.asked;
    const outcome = await call("view").catch((refusal: Refusal): Refusal => refusal);
    // An answer that was overtaken would bring back a job that is done.
    if (turn < turns.shown) return;
    turns.shown = turn;
    if (!(outcome instanceof Refusal)) setHeard({ view: outcome, state: "linked" });
    else if (outcome.status === UNPAIRED) setHeard({ state: "unpaired" });
    else setHeard(({ view }): typeof heard => ({ view, state: "lost" }));
  };

  useEffect((): (() => void) => {
    const refreshIfSeen = (): void => void (document.hidden || refresh());
    const timer = setInterval(refreshIfSeen, POLL_MS);
    document.addEventListener("visibilitychange", refreshIfSeen);
    void refresh();
    return (): void => {
      clearInterval(timer);
      document.removeEventListener("visibilitychange", refreshIfSeen);
    };
  }, []);

  const send = async (report: DriverReport): Promise<void> => {
    const text = JSON.stringify(report);
    if (unanswered.current?.text !== text) unanswered.current = { text, tap: `${Date.now()}-${Math.random()}` };
    await call("report", report, unanswered.current.tap).finally(refresh);
    unanswered.current = undefined;
  };
  const pair = async (code: string): Promise<void> => {
    await call("pair", { code }).finally(refresh);
  };
  return { ...heard, send, pair };
}
