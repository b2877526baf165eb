import type { VNode } from "preact";
import { useEffect } from "preact/hooks";
import type { News, PartNews, Unsigned } from "../../store/agent-store.ts";
import type { JobView } from "../view.ts";
import type { AgentLink } from "./agent-link.ts";
import type { ViewProps } from "./asking.ts";
import type { Words } from "./english.ts";
import { JobLines } from "./job-sheets.tsx";
import { DoneAnyway } from "./past-jobs.tsx";
import { useRemembered } from "./remembered.ts";
import { amountText, useWords } from "./wording.ts";

const BUZZ_MS = [300, 150, 300];
/** The route itself marks the rest of what is new. What has gone can be read nowhere else. */
const MAX_NEW_LINES = 3;

function newsText(words: Words, { what, facts = [], order, action, place, pieces }: PartNews): string {
  const job = `${words.actions[action]} ${words.pieces(pieces)} · ${place}`;
  if (what === "removed") return words.news.removed(order);
  if (what !== "changed") return words.news[what](order, job);
  return words.news.changed(order, facts.map((fact): string => words.changedFacts[fact]).join(", "));
}

function useBuzz(signal: unknown): void {
  useEffect((): void => {
    // A page that has not been touched may not vibrate.
    if (navigator.userActivation?.hasBeenActive !== false) navigator.vibrate?.(BUZZ_MS);
    scrollTo(0, 0);
  }, [signal]);
}

/** The unit keeps it until the driver has acknowledged it. */
export function RouteChanged({ news, view, ask, send }: ViewProps & { news: News; send: AgentLink["send"] }): VNode {
  const words = useWords();
  useBuzz(news.change);
  const added = news.parts.filter(({ what }): boolean => what === "added");
  const lines = [...news.parts.filter((one): boolean => !added.includes(one)), ...added.slice(0, MAX_NEW_LINES)];
  // The page says so itself if the unit does not answer, and the sign stays.
  const acknowledge = (): void => void send({ kind: "seen", change: news.change }).catch((): void => {});
  const line = (one: PartNews): VNode => {
    const job = view.past.find(({ part, outcome }): boolean => part === one.part && !outcome);
    return (
      <li key={one.part}>
        {newsText(words, one)}
        {job && <DoneAnyway job={job} ask={ask} />}
      </li>
    );
  };
  return (
    <div class="banner changed" role="alert">
      <strong>{words.routeChanged}</strong>
      <ul class="lines">
        {lines.map(line)}
        {added.length > MAX_NEW_LINES && <li>{words.news.more}</li>}
        {news.reordered && <li>{words.news.reordered}</li>}
      </ul>
      <button type="button" class="seen" onClick={acknowledge}>
        {words.seen}
      </button>
    </div>
  );
}

export function WhichJob({ view: { doubt, now }, ask }: ViewProps): VNode | null {
  const words = useWords();
  if (!doubt) return null;
  const choose = (jobs: JobView[]): void =>
    ask(jobs.length > 1 ? { kind: "all-done", jobs } : { kind: "done", job: jobs[0], now, isShort: false });
  const weight = amountText(words, "kg", Math.abs(doubt.kg));
  return (
    <section class="card doubt" aria-label={words.whichJob}>
      <h3>{words.whichJob}</h3>
      <p class="quiet">{(doubt.kg > 0 ? words.scaleMore : words.scaleLess)(weight)}</p>
      {doubt.options.map(
        (jobs): VNode => (
          <button
            key={String(jobs.map(({ key }) => key))}
            type="button"
            class="option"
            onClick={(): void => choose(jobs)}
          >
            <JobLines jobs={jobs} />
          </button>
        ),
      )}
    </section>
  );
}

/** Asks for the receiver of the latest deliveries at one place that have none. */
export function AskForReceiver({ view: { truck, unsigned }, ask }: ViewProps): VNode | null {
  const words = useWords();
  const [skipped, setSkipped] = useRemembered<string[]>(`skipped/${truck}`, []);
  const open = unsigned.filter(({ part }): boolean => !skipped.includes(part));
  const before = open.map(({ place }): boolean => place === open[open.length - 1].place).lastIndexOf(false);
  const deliveries = open.slice(before + 1);
  if (deliveries.length === 0) return null;
  const isSkipped = (other: Unsigned): boolean => deliveries.includes(other) || skipped.includes(other.part);
  const skip = (): void => setSkipped(unsigned.filter(isSkipped).map(({ part }): string => part));
  return (
    <section class="card unsigned">
      <h3>{words.whoReceived}</h3>
      <p class="quiet">
        <bdi>{words.orders(deliveries.map(({ order }): string => order))}</bdi> · <bdi>{deliveries[0].place}</bdi>
      </p>
      <div class="row">
        <button type="button" class="lead" onClick={(): void => ask({ kind: "signed", deliveries, onSent: skip })}>
          {words.addName}
        </button>
        <button type="button" onClick={skip}>
          {words.skip}
        </button>
      </div>
    </section>
  );
}
