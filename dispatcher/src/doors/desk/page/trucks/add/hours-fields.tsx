import { type Hours, NAMED_HOURS } from "@haulbid/shared/model/hours";
import type { TruckSettings } from "@haulbid/shared/model/truck-settings";
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { t } from "../../text/words.ts";
import { Choice, NumberField } from "../../ui/fields.tsx";
import type { Values } from "../../ui/values.ts";
import { pairAt } from "./pairs.ts";

const MINUTES = { seconds: 60, min: 1, max: 1440 };
const HOURS = { seconds: 3600, min: 0.25, max: 168 };
/** Each is entered in the unit in which people say it. */
const UNITS = {
  driveBeforeBreak: HOURS,
  break: MINUTES,
  drivePerDay: HOURS,
  dayLength: HOURS,
  dailyRest: HOURS,
  drivePerWeek: HOURS,
};
/** Of an hour, enough for a whole second. */
const DECIMALS = 4;
const LIMITS = Object.keys(UNITS) as (keyof typeof UNITS)[];

export function hoursFrom(values: Values): TruckSettings["hours"] {
  const kind = values.text("hours") as "eu" | "us" | "own" | undefined;
  if (kind !== "own") return kind;
  const limits = LIMITS.map((limit): unknown[] => [limit, values.seconds(`hours.${limit}`, UNITS[limit].seconds)]);
  const splitBreak = pairAt(
    "hours.splitBreak",
    (name): number | undefined => values.seconds(name, MINUTES.seconds),
    (words): string => words.hours.halfSplit,
  );
  return { ...Object.fromEntries(limits), splitBreak } as Hours;
}

function OwnHours({ hours }: { hours: Hours }): VNode {
  const words = t().hours;
  return (
    <div class="fields">
      {LIMITS.map((limit): VNode => {
        const { seconds, ...range } = UNITS[limit];
        return (
          <NumberField
            key={limit}
            label={words.limits[limit]}
            name={`hours.${limit}`}
            defaultValue={hours[limit] && Number((hours[limit] / seconds).toFixed(DECIMALS))}
            required={limit !== "drivePerWeek"}
            {...range}
          />
        );
      })}
      {words.splitBreak.map(
        (label, half): VNode => (
          <NumberField
            key={half}
            label={label}
            name={`hours.splitBreak.${half}`}
            defaultValue={hours.splitBreak && hours.splitBreak[half] / MINUTES.seconds}
            min={MINUTES.min}
            max={MINUTES.max}
          />
        ),
      )}
    </div>
  );
}

export function HoursFields({ hours }: Pick<TruckSettings, "hours">): VNode {
  const [kind, setKind] = useState<string>(typeof hours === "object" ? "own" : (hours ?? ""));
  const { title, none, kinds } = t().hours;
  return (
    <>
      <Choice
        label={title}
        name="hours"
        value={kind}
        onChange={setKind}
        choices={[["", none], ...Object.entries(kinds)]}
      />
      {kind === "own" && (
        <OwnHours
          hours={typeof hours === "object" ? hours : { ...NAMED_HOURS[hours ?? "eu"], splitBreak: undefined }}
        />
      )}
    </>
  );
}
