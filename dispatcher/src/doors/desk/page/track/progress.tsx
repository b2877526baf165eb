import type { VNode } from "preact";
import type { TrackedPart, Tracking } from "../../../../features/tracking/tracking.ts";
import { clockTime, longDay, moment, timeZone } from "../text/format.ts";
import { trackWords } from "./words.ts";

type Stage = keyof ReturnType<typeof trackWords>["headlines"];

/** How many of the steps each stage has behind it. */
const STEPS_DONE: Record<Stage, number> = {
  open: 1,
  awarded: 2,
  underway: 3,
  subcontracted: 2,
  returning: 0,
  delivered: 4,
  partly: 4,
  undelivered: 0,
  cancelled: 0,
};

/** An order is finished for the carrier even if some of it never arrived; the customer is told which. */
function stageOf({ stage: state, pieces, deliveredPieces, collectedPieces }: Tracking): Stage {
  if (state === "open" && collectedPieces > 0) return "underway";
  if (state !== "delivered" || deliveredPieces === pieces) return state;
  return deliveredPieces > 0 ? "partly" : "undelivered";
}

function PartLine({ part, now }: { part: TrackedPart; now: number }): VNode {
  const time = part.deliveredAt ?? part.expectedAt;
  return (
    <li>
      <strong>{trackWords().pieces(part.pieces)}</strong>
      <span>{trackWords().parts[part.state]}</span>
      <time>{time !== undefined && moment(time, now)}</time>
    </li>
  );
}

export function Progress({ order }: { order: Tracking }): VNode {
  const words = trackWords();
  const stage = stageOf(order);
  const done = STEPS_DONE[stage];
  const time = done > 0 ? (order.deliveredAt ?? order.expectedAt) : undefined;
  return (
    <>
      <section class={`card stage-${stage}`} aria-live="polite">
        <p class="faint">{words.order(order.id)}</p>
        <h1>{words.headlines[stage]}</h1>
        {time !== undefined && (
          <p class="arrival">
            <span class="faint">{order.deliveredAt === undefined ? words.expected : words.arrived}</span>
            <strong>{clockTime(time)}</strong>
            {longDay(time)}
          </p>
        )}
        {time === undefined && done > 0 && done < words.steps.length && stage !== "subcontracted" && (
          <p class="faint">{words.noTime}</p>
        )}
        {order.correctedAt !== undefined && (
          <p class="faint">{words.corrected(moment(order.correctedAt, order.now))}</p>
        )}
        {done > 0 && (
          <ol class="steps">
            {words.steps.map(
              (step, index): VNode => (
                <li key={step} class={index < done ? "done" : undefined} aria-current={index === done - 1 && "step"}>
                  {step}
                </li>
              ),
            )}
          </ol>
        )}
      </section>
      <section class="card">
        <dl>
          <dt>{words.from}</dt>
          <dd>{order.from}</dd>
          <dt>{words.to}</dt>
          <dd>{order.to}</dd>
        </dl>
        <ul class="parts">
          {order.parts.map(
            (part, index): VNode => (
              <PartLine key={index} part={part} now={order.now} />
            ),
          )}
        </ul>
      </section>
      <p class="hint">{words.zone(timeZone())}</p>
    </>
  );
}
