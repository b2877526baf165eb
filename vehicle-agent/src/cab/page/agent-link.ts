import { del, get, set } from "idb-keyval";
import { useEffect, useState } from "preact/hooks";
import type { DriverReport } from "../driver-reports.ts";
import { type CabView, GONE, UNPAIRED } from "../view.ts";
import { fetchView, type Parcel, type PhoneFix, post, postJson, Refusal } from "./calls.ts";
import { Outbox } from "./outbox.ts";
import { type ProofDraft, picturesIn } from "./proof-draft.ts";
import { withTaps } from "./unsent-taps.ts";

const POLL_MS = 1500;
/** Over mobile data. */
const HOSTED_POLL_MS = 5000;
const KEPT_VIEW = `haulbid-cab/1/view${location.pathname}`;

interface Heard {
  view: CabView;
  /** By the phone's clock, in milliseconds. */
  at: number;
}

const ignore = (): void => {};

/** Keeps asking the agent what is so, and tells it what the driver says. All that sends rejects with a `Refusal`. */
export class AgentLink {
  state: "starting" | "linked" | "lost" | "unpaired" | "withdrawn" = "starting";
  /** Only for a truck with no unit. */
  outbox?: Outbox;
  private heard?: Heard;
  /** The unit may have stored a report whose answer was lost. */
  private unanswered?: { text: string; id: string };
  private readonly turns = { asked: 0, shown: 0 };
  private timer?: ReturnType<typeof setTimeout>;

  constructor(private readonly changed: () => void) {}

  /** The last that was heard, with what the driver has done since. */
  get view(): CabView | undefined {
    const { heard, outbox } = this;
    return heard && outbox ? withTaps({ ...heard.view, now: this.timeOf(Date.now()) }, outbox.taps) : heard?.view;
  }

  /** When the agent last answered. */
  get heardAt(): number | undefined {
    return this.heard?.view.now;
  }

  /** It keeps what the driver says, to send later. */
  get isCutOff(): boolean {
    return this.outbox !== undefined && this.state !== "linked";
  }

  /** Returns what stops it. */
  start(): () => void {
    const poll = (): void => {
      clearTimeout(this.timer);
      this.timer = setTimeout(poll, this.outbox ? HOSTED_POLL_MS : POLL_MS);
      // A hidden page still sends what it has kept.
      if (!document.hidden || this.outbox?.count) void this.catchUp();
    };
    void get<Heard>(KEPT_VIEW).then((kept): void => {
      if (kept && !this.heard && this.state !== "withdrawn") this.hear(kept);
    }, ignore);
    document.addEventListener("visibilitychange", poll);
    addEventListener("online", poll);
    poll();
    return (): void => {
      clearTimeout(this.timer);
      document.removeEventListener("visibilitychange", poll);
      removeEventListener("online", poll);
    };
  }

  /** On the fleet's clock, however wrong the phone's is. */
  timeOf(phoneMs: number): number {
    const { view, at } = this.heard as Heard;
    return view.now + (phoneMs - at) / 1000;
  }

  readonly send = async (report: DriverReport): Promise<void> => {
    const text = JSON.stringify(report);
    if (this.unanswered?.text !== text) this.unanswered = { text, id: `${Date.now()}-${Math.random()}` };
    const tap: Parcel = { kind: "tap", report, id: this.unanswered.id };
    // "The road just ahead" means nothing later.
    if (this.outbox && report.kind !== "closure") await this.deliver(tap);
    else await post(tap).finally((): Promise<void> => this.refresh());
    this.unanswered = undefined;
  };

  /** Call it before the report that finishes these parts: unlike that, it can be repeated any number of times. */
  readonly prove = async (draft: ProofDraft, parts: string[]): Promise<void> => {
    for (const picture of await picturesIn(draft, parts)) await this.deliver(picture);
  };

  readonly pair = async (code: string): Promise<void> => {
    await postJson("pair", { code }).finally((): Promise<void> => this.refresh());
  };

  locate(fix: PhoneFix): void {
    this.deliver({ kind: "fixes", fixes: [fix] }).catch(ignore);
  }

  private async catchUp(): Promise<void> {
    await this.refresh();
    if (this.state === "linked") await this.outbox?.flush();
  }

  private deliver(parcel: Parcel): Promise<unknown> {
    return this.outbox?.add(parcel, this.timeOf(Date.now()), this.isCutOff) ?? post(parcel);
  }

  private hear(heard: Heard): void {
    this.heard = heard;
    if (heard.view.hosted)
      this.outbox ??= new Outbox(heard.view.truck, this.changed, (): Promise<void> => this.refresh());
    this.changed();
  }

  private async refresh(): Promise<void> {
    const turn = ++this.turns.asked;
    const outcome = await fetchView().catch((refusal: Refusal): Refusal => refusal);
    // An answer that was overtaken would bring back a job that is done.
    if (turn < this.turns.shown) return;
    this.turns.shown = turn;
    if (outcome instanceof Refusal) {
      this.state = outcome.status === UNPAIRED ? "unpaired" : outcome.status === GONE ? "withdrawn" : "lost";
      if (this.state !== "lost") this.heard = undefined;
      if (this.state === "withdrawn") del(KEPT_VIEW).catch(ignore);
      this.changed();
      return;
    }
    this.state = "linked";
    this.hear({ view: outcome, at: Date.now() });
    if (outcome.hosted) await set(KEPT_VIEW, this.heard).catch(ignore);
  }
}

export function useAgentLink(): AgentLink {
  const [, redraw] = useState({});
  const [link] = useState((): AgentLink => new AgentLink((): void => redraw({})));
  useEffect((): (() => void) => link.start(), []);
  return link;
}
