import { MAX_EXCEPTIONS } from "@haulbid/shared/model/calendar";
import type { DailyBreak } from "@haulbid/shared/model/daily-breaks";
import type { TruckSettings } from "@haulbid/shared/model/truck-settings";
import { MAX_SPANS_A_DAY, type Span, WEEKDAYS } from "@haulbid/shared/model/week";
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { truckWords } from "../../text/trucks.ts";
import { t } from "../../text/words.ts";
import { Field, NumberField, Tick } from "../../ui/fields.tsx";
import { PlaceField, pointText } from "../../ui/place-field.tsx";
import { asEntered, EXCEPT, exceptShifts, WEEK, weekShifts } from "./calendar-values.ts";
import { FilledRows } from "./filled-rows.tsx";

const WORKING_DAYS = 5;

type Props = { settings: Partial<TruckSettings> };

function ShiftTimes({ path, span }: { path: string; span?: Span }): VNode {
  return (
    <>
      <Field type="time" label={t().shiftFrom} name={`${path}.0`} defaultValue={span?.[0]} />
      <Field type="time" label={t().shiftUntil} name={`${path}.1`} defaultValue={span?.[1]} />
    </>
  );
}

function Week({ settings }: Props): VNode {
  const words = t().calendar;
  const most = WEEKDAYS.length * MAX_SPANS_A_DAY;
  return (
    <fieldset>
      <legend>{words.week}</legend>
      <FilledRows
        initial={weekShifts(settings)}
        least={1}
        most={most}
        addLabel={words.addShift}
        removeLabel={words.removeShift}
      >
        {(row, first): VNode => (
          <>
            <div class="ticks">
              {WEEKDAYS.map(
                (day, index): VNode => (
                  <Tick
                    key={day}
                    label={words.days[day]}
                    name={`${WEEK}.${row}.${day}`}
                    ticked={first ? first.days.includes(day) : row === 0 && index < WORKING_DAYS}
                  />
                ),
              )}
            </div>
            <div class="fields">
              <ShiftTimes path={`${WEEK}.${row}`} span={first?.span} />
            </div>
          </>
        )}
      </FilledRows>
      <p class="hint">{words.weekHint}</p>
    </fieldset>
  );
}

function Exceptions({ settings }: Props): VNode {
  const words = t().calendar;
  return (
    <FilledRows
      initial={exceptShifts(settings)}
      least={0}
      most={MAX_EXCEPTIONS}
      addLabel={words.addException}
      removeLabel={words.removeException}
    >
      {(row, first): VNode => (
        <>
          <div class="fields three">
            <Field
              type="date"
              label={words.date}
              name={`${EXCEPT}.${row}.date`}
              defaultValue={first?.days[0]}
              required
            />
            <ShiftTimes path={`${EXCEPT}.${row}`} span={first?.span} />
          </div>
          <p class="hint">{words.exceptionHint}</p>
        </>
      )}
    </FilledRows>
  );
}

function SetBreaks({ breaks }: { breaks: DailyBreak[] }): VNode {
  const words = t().calendar;
  return (
    <FilledRows
      initial={breaks}
      least={0}
      most={MAX_SPANS_A_DAY}
      addLabel={words.addBreak}
      removeLabel={words.removeBreak}
    >
      {(row, first): VNode => (
        <div class="fields three">
          <Field
            type="time"
            label={words.breakOpens}
            name={`breaks.${row}.window.0`}
            defaultValue={first?.window[0]}
            required
          />
          <Field
            type="time"
            label={words.breakCloses}
            name={`breaks.${row}.window.1`}
            defaultValue={first && asEntered(first.window)[1]}
          />
          <NumberField
            label={words.breakMinutes}
            name={`breaks.${row}.seconds`}
            defaultValue={first && first.seconds / 60}
            min={1}
            max={1440}
            required
          />
        </div>
      )}
    </FilledRows>
  );
}

export function CalendarFields({ settings }: Props): VNode {
  const words = t().calendar;
  const { end: base = "", breaks = [], shift, shifts } = settings;
  const [end, setEnd] = useState(typeof base === "string" ? base : pointText([base.lon, base.lat]));
  const daily = breaks.filter((one): one is DailyBreak => typeof one.window[0] === "string");
  const hasFixedTimes = !!shifts || typeof shift?.[0] === "number" || daily.length < breaks.length;
  return (
    <details>
      <summary>{words.title}</summary>
      {hasFixedTimes && <p class="hint">{truckWords().fixedTimes}</p>}
      <Week settings={settings} />
      <Exceptions settings={settings} />
      <SetBreaks breaks={daily} />
      <PlaceField label={words.base} name="end" value={end} onChange={setEnd} optional />
      <Tick label={words.nightsAway} name="nightsAway" ticked={settings.nightsAway} />
      <Field
        label={t().sheet.options.timeZone}
        name="timeZone"
        defaultValue={settings.timeZone}
        placeholder={words.usualZone}
        suggestions={Intl.supportedValuesOf("timeZone")}
      />
    </details>
  );
}
