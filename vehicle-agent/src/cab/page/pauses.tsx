import type { Pause, PauseKind } from "@haulbid/shared/model/hours";
import type { VNode } from "preact";
import type { Words } from "./english.ts";
import { lengthText, periodText, timeText, useWords } from "./wording.ts";

/** Time enough to find a place to stop. */
const WARNING_SECONDS = 900;

export function endsTheDay(kind: PauseKind): boolean {
  return kind === "rest" || kind === "off-shift";
}

/** Rounded up, so that it never says "0 min" of what is still to come. */
function leftText(words: Words, time: number, now: number): string {
  return lengthText(words, Math.ceil((time - now) / 60) * 60);
}

function howLong(words: Words, { kind, from, until }: Pause, now: number): string {
  return endsTheDay(kind) ? words.until(timeText(words, until, now)) : words.pauseFor(lengthText(words, until - from));
}

/** It says what to do, and not what is being done: the truck may still be moving. */
export function PauseNow({ kind, until, now }: { kind: PauseKind; until?: number; now: number }): VNode {
  const words = useWords();
  return (
    <section class="card present pause" aria-label={words.pauses[kind]}>
      <h1>{words.pauses[kind]}</h1>
      {until !== undefined && until > now && (
        <div>
          <strong>{(endsTheDay(kind) ? words.startAgain : words.standUntil)(timeText(words, until, now))}</strong>
          <p>{words.timeLeft(leftText(words, until, now))}</p>
        </div>
      )}
      {until !== undefined && until <= now && <p>{words.standLonger}</p>}
    </section>
  );
}

/** `arrival` is when the drive should be over. */
export function PauseDue({ pause, now, arrival = Infinity }: { pause: Pause; now: number; arrival?: number }): VNode {
  const words = useWords();
  const [name, at, length] = [words.pauses[pause.kind], timeText(words, pause.from, now), howLong(words, pause, now)];
  if (pause.from - now > WARNING_SECONDS) {
    const line = `${words.pauseAt(name, at)}, ${length}`;
    return arrival > pause.from ? <p class="due">{line}</p> : <p class="quiet">{words.ifDriving(line)}</p>;
  }
  return (
    <div class="banner soon" role="alert">
      <strong>{words.pauseIn(name, leftText(words, pause.from, now))}</strong>
      <p>{words.stopBy(at, length)}</p>
    </div>
  );
}

export function PlannedPause({ pause: { kind, from, until }, now }: { pause: Pause; now: number }): VNode {
  const words = useWords();
  return (
    <li class="planned">
      <strong>{words.pauses[kind]}</strong> <span>{periodText(words, from, until, now)}</span>
    </li>
  );
}
