import { MAX_WINDOWS } from "@haulbid/shared/model/order";
import { END_OF_TIME, type Window } from "@haulbid/shared/model/windows";
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { Refusal } from "../state/refusal.ts";
import { t } from "../text/words.ts";
import { TimeField } from "../ui/fields.tsx";
import { RowsField } from "../ui/rows-field.tsx";
import type { Values } from "../ui/values.ts";
import { timeText, typedTime } from "./typed-time.ts";

type OpenWindow = [opens: number | null, closes: number | null];

/** One window goes as `window`, and several as `windows`. In an edit, a window is taken away by emptying it. */
export function windowsFrom(
  values: Values,
  job: string,
  isEdit: boolean,
): { window?: OpenWindow; windows?: OpenWindow[] } {
  const read = (path: string): OpenWindow | undefined => {
    const [opens = null, closes = null] = [typedTime(values, `${path}.0`), typedTime(values, `${path}.1`)];
    return opens === null && closes === null ? undefined : [opens, closes];
  };
  const windows = values.rows(`${job}.windows`).flatMap((path): OpenWindow[] => {
    const window = read(path);
    // An empty one would be always open, and so undo the others.
    if (!window && !isEdit) throw Refusal.ofField(`${path}.0`, (words): string => words.terms.emptyWindow);
    return window ? [window] : [];
  });
  return windows.length > 0 ? { windows } : { window: read(`${job}.window`) };
}

function WindowRow({
  job,
  index,
  count,
  initial,
}: {
  job: string;
  index: number;
  count: number;
  initial?: Window;
}): VNode {
  const words = t().terms;
  // It keeps its own as rows above it are removed.
  const [[opens, closes]] = useState(initial ?? [0, END_OF_TIME]);
  const path = count > 1 ? `${job}.windows.${index}` : `${job}.window`;
  const label = (side: string): string => (count > 1 ? words.ofWindow(index + 1, side.toLowerCase()) : side);
  return (
    <>
      <TimeField label={label(words.opens)} name={`${path}.0`} defaultValue={timeText(opens || undefined)} />
      <TimeField
        label={label(words.closes)}
        name={`${path}.1`}
        defaultValue={timeText(closes < END_OF_TIME ? closes : undefined)}
      />
    </>
  );
}

export function WindowsField({ job, initial = [] }: { job: string; initial?: Window[] }): VNode {
  const words = t().terms;
  return (
    <RowsField
      least={initial.length || 1}
      most={MAX_WINDOWS}
      addLabel={words.addWindow}
      removeLabel={words.removeWindow}
    >
      {(index, count): VNode => <WindowRow job={job} index={index} count={count} initial={initial[index]} />}
    </RowsField>
  );
}
