import type { VNode } from "preact";
import type { PastView } from "../view.ts";
import type { Ask, ViewProps } from "./asking.ts";
import type { Words } from "./english.ts";
import { timeText, useWords } from "./wording.ts";

function outcomeText(words: Words, { action, pieces, outcome, weighed, unconfirmed }: PastView): string {
  if (!outcome)
    return words[unconfirmed ? "unconfirmed" : "calledOff"](`${words.actions[action]}, ${words.pieces(pieces)}`);
  const done = outcome.pieces === pieces ? words.pieces(pieces) : words.outOf(String(outcome.pieces), String(pieces));
  const facts = [outcome.pieces < pieces && (outcome.refused ? words.refused : words.missing), outcome.receiver];
  return [`${words.didActions[action]}: ${done}`, ...facts, weighed && words.byScale].filter(Boolean).join(" · ");
}

/** For a job that was called off while the driver may have been at it. */
export function DoneAnyway({ job, ask }: { job: PastView; ask: Ask }): VNode {
  const words = useWords();
  return (
    <button type="button" class="anyway" onClick={(): void => ask({ kind: "corrected", job })}>
      {words.doneAnyway}
    </button>
  );
}

function PastJob({ job, view, ask }: ViewProps & { job: PastView }): VNode {
  const words = useWords();
  const { part, order, pieces, place, outcome, mayChange } = job;
  const deliveries = [{ part, order, pieces, place: place.id }];
  const hasName = !view.unsigned.some((delivery): boolean => delivery.part === part);
  return (
    <li>
      <strong>{outcomeText(words, job)}</strong>
      <p class="quiet">
        {words.order} <bdi>{order}</bdi> · <bdi>{place.id}</bdi> · <time>{timeText(words, job.time, view.now)}</time>
      </p>
      <div class="row">
        {!outcome && <DoneAnyway job={job} ask={ask} />}
        {outcome && mayChange && (
          <>
            <button type="button" onClick={(): void => ask({ kind: "undone", jobs: [job] })}>
              {words.undo}
            </button>
            <button type="button" onClick={(): void => ask({ kind: "corrected", job })}>
              {words.correct}
            </button>
          </>
        )}
        {outcome && job.action === "delivery" && (
          <button type="button" onClick={(): void => ask({ kind: "signed", deliveries, hasName })}>
            {words.addProof}
          </button>
        )}
      </div>
    </li>
  );
}

/** The last job stays in sight, since a wrong tap is noticed at once. */
export function PastJobs(props: ViewProps): VNode | null {
  const words = useWords();
  const [last, ...earlier] = props.view.past;
  if (!last) return null;
  const together = props.view.past.filter(({ time, outcome, mayChange }) => time === last.time && outcome && mayChange);
  const list = (jobs: PastView[]): VNode => (
    <ul>
      {jobs.map(
        (job): VNode => (
          <PastJob key={job.key} job={job} {...props} />
        ),
      )}
    </ul>
  );
  return (
    <section class="card past" aria-label={words.lately}>
      <h2 class="label">{words.lately}</h2>
      {list([last])}
      {together.length > 1 && (
        <button type="button" onClick={(): void => props.ask({ kind: "undone", jobs: together })}>
          {words.undoAll(together.length)}
        </button>
      )}
      {earlier.length > 0 && (
        <details>
          <summary>{words.earlier(earlier.length)}</summary>
          {list(earlier)}
        </details>
      )}
    </section>
  );
}
