import { END_OF_TIME, type Window } from "@haulbid/shared/model/windows";
import type { VNode } from "preact";
import type { JobView } from "../view.ts";
import { periodText, timeText, useWords } from "./wording.ts";

/** A place's opening hours may give a job dozens. */
const MAX_WINDOWS_OPEN = 4;

/** The windows that have not closed, or else the last. */
export function Windows({ job: { windows, start = 0 }, now }: { job: JobView; now: number }): VNode | null {
  const words = useWords();
  const left = windows.filter(([, closes], index): boolean => closes >= now || index === windows.length - 1);
  const [[opens, closes]] = left;
  if (windows.length === 1 && opens <= now && closes >= END_OF_TIME) return null;
  const text = ([from, until]: Window): string => {
    if (until >= END_OF_TIME) return words.from(timeText(words, from, now));
    return from === 0 ? words.by(timeText(words, until, now)) : periodText(words, from, until, now);
  };
  const list = (some: Window[]): VNode[] =>
    some.map(
      (window, index): VNode => (
        <span key={window[0]} class="window">
          {text(window)}
          {index < some.length - 1 && ";\u00a0"}
        </span>
      ),
    );
  const isMissed = Math.max(now, start) > left[left.length - 1][1];
  return (
    <div class={isMissed ? "quiet late" : "quiet"}>
      {words.windows(left.length)}: {list(left.slice(0, MAX_WINDOWS_OPEN))}
      {left.length > MAX_WINDOWS_OPEN && (
        <details>
          <summary>{words.moreWindows}</summary>
          {list(left.slice(MAX_WINDOWS_OPEN))}
        </details>
      )}
    </div>
  );
}
