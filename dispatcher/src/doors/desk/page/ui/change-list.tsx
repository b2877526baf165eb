import { distinctMeasures } from "@haulbid/shared/model/spellings";
import type { Measures } from "@haulbid/shared/model/units";
import { END_OF_TIME } from "@haulbid/shared/model/windows";
import type { VNode } from "preact";
import type { FieldChange } from "../../../../core/ledger/records.ts";
import { today } from "../state/fleet.ts";
import { amount, joined, moment, money, timeSpent } from "../text/format.ts";
import { measures } from "../text/measures.ts";
import { orderWords } from "../text/orders.ts";
import { t } from "../text/words.ts";
import { windowText } from "./window-text.ts";

type OpenWindow = [number | null, number | null];

const MAX_WINDOWS_LISTED = 3;

function windowsText(windows: OpenWindow[]): string {
  if (windows.length > MAX_WINDOWS_LISTED) return t().windows(windows.length);
  return joined(
    windows.map(([opens, closes]) => windowText([opens ?? 0, closes ?? END_OF_TIME])),
    "; ",
  );
}

function valueText(field: string, value: unknown): string {
  if (value === null || value === "") return orderWords().none;
  if (field === "load") return measures(distinctMeasures(value as Measures));
  if (field.endsWith(".window")) return windowsText([value as OpenWindow]);
  if (field.endsWith(".windows")) return windowsText(value as OpenWindow[]);
  if (typeof value !== "number") return Array.isArray(value) ? joined(value) : String(value);
  if (field.endsWith(".due")) return moment(value, today.value);
  if (field.endsWith(".service")) return timeSpent(value);
  return /revenue|Cost/.test(field) ? money(value) : amount(value);
}

/** "Delivery · Due by" */
export function fieldText(path: (string | number)[]): string {
  const names = new Map<string | number, string>(Object.entries(t().sheet.fields));
  return joined(
    path.map((part) => names.get(part) ?? String(part)),
    " · ",
  );
}

export function ChangeList({ changes }: { changes: FieldChange[] }): VNode {
  return (
    <ul class="changes">
      {changes.map(({ field, from, to }) => (
        <li key={field}>
          {fieldText(field.split("."))}:{" "}
          {from !== null && (
            <>
              <del>{valueText(field, from)}</del> →{" "}
            </>
          )}
          <ins>{valueText(field, to)}</ins>
        </li>
      ))}
    </ul>
  );
}
