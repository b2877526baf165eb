import type { VNode } from "preact";
import type { HoursView } from "../view.ts";
import { lengthText, useWords } from "./wording.ts";

export function Driving({ driven, limits }: HoursView): VNode {
  const words = useWords();
  const row = (count: keyof typeof driven, limit: number | undefined): VNode => {
    const length = lengthText(words, driven[count]);
    const isOver = limit !== undefined && Math.round(driven[count] / 60) > limit / 60;
    return (
      <li class={isOver ? "late" : undefined}>
        <span>{words.driven[count]}</span>
        <b>{limit ? words.outOf(length, lengthText(words, limit)) : length}</b>
        {limit && (
          <div class="gauge">
            <div style={{ width: `${Math.min(100, (100 * driven[count]) / limit)}%` }} />
          </div>
        )}
      </li>
    );
  };
  return (
    <section class="card driving" aria-label={words.driving}>
      <h2 class="label">{words.driving}</h2>
      <ul>
        {row("sinceBreak", limits.driveBeforeBreak)}
        {row("today", limits.drivePerDay)}
        {row("thisWeek", limits.drivePerWeek)}
      </ul>
      <p class="quiet">{words.noTachograph}</p>
    </section>
  );
}
