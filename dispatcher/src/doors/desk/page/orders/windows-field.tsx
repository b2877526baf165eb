import { MAX_WINDOWS } from "@haulbid/shared/model/order";
import type { VNode } from "preact";
import { Refusal } from "../state/refusal.ts";
import { t } from "../text/words.ts";
import { TimeField } from "../ui/fields.tsx";
import { RowsField } from "../ui/rows-field.tsx";
import type { Values } from "../ui/values.ts";

type OpenWindow = [opens: number | null, closes: number | null];

/** One window goes as `window`, and several as `windows`. */
export function windowsFrom(values: Values, job: string): { window?: OpenWindow; windows?: OpenWindow[] } {
  const read = (path: string): OpenWindow | undefined => {
    const [opens = null, closes = null] = [values.time(`${path}.0`), values.time(`${path}.1`)];
    return opens === null && closes === null ? undefined : [opens, closes];
  };
  const windows = values.rows(`${job}.windows`).map((path): OpenWindow => {
    const window = read(path);
    // An empty one would be always open, and so undo the others.
    if (!window) throw Refusal.ofField(`${path}.0`, (words): string => words.terms.emptyWindow);
    return window;
  });
  return windows.length > 0 ? { windows } : { window: read(`${job}.window`) };
}

export function WindowsField({ job }: { job: string }): VNode {
  const words = t().terms;
  return (
    <RowsField least={1} most={MAX_WINDOWS} addLabel={words.addWindow} removeLabel={words.removeWindow}>
      {(index, count): VNode => {
        const path = count > 1 ? `${job}.windows.${index}` : `${job}.window`;
        const label = (side: string): string => (count > 1 ? words.ofWindow(index + 1, side.toLowerCase()) : side);
        return (
          <>
            <TimeField label={label(words.opens)} name={`${path}.0`} />
            <TimeField label={label(words.closes)} name={`${path}.1`} />
          </>
        );
      }}
    </RowsField>
  );
}
