import { MAX_EXCEPTIONS } from "@haulbid/shared/model/calendar";
import { MAX_SPANS_A_DAY, WEEKDAYS } from "@haulbid/shared/model/week";
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { t } from "../../text/words.ts";
import { Field, NumberField, Tick } from "../../ui/fields.tsx";
import { PlaceField } from "../../ui/place-field.tsx";
import { RowsField } from "../../ui/rows-field.tsx";
import { EXCEPT, WEEK } from "./calendar-values.ts";

const WORKING_DAYS = 5;

function ShiftTimes({ path }: { path: string }): VNode {
  return (
    <>
      <Field type="time" label={t().shiftFrom} name={`${path}.0`} />
      <Field type="time" label={t().shiftUntil} name={`${path}.1`} />
    </>
  );
}

function Week(): VNode {
  const words = t().calendar;
  const most = WEEKDAYS.length * MAX_SPANS_A_DAY;
  return (
    <fieldset>
      <legend>{words.week}</legend>
      <RowsField least={1} most={most} addLabel={words.addShift} removeLabel={words.removeShift}>
        {(row): VNode => (
          <>
            <div class="ticks">
              {WEEKDAYS.map(
                (day, index): VNode => (
                  <Tick
                    key={day}
                    label={words.days[day]}
                    name={`${WEEK}.${row}.${day}`}
                    ticked={row === 0 && index < WORKING_DAYS}
                  />
                ),
              )}
            </div>
            <div class="fields">
              <ShiftTimes path={`${WEEK}.${row}`} />
            </div>
          </>
        )}
      </RowsField>
      <p class="hint">{words.weekHint}</p>
    </fieldset>
  );
}

function Exceptions(): VNode {
  const words = t().calendar;
  return (
    <RowsField least={0} most={MAX_EXCEPTIONS} addLabel={words.addException} removeLabel={words.removeException}>
      {(row): VNode => (
        <>
          <div class="fields three">
            <Field type="date" label={words.date} name={`${EXCEPT}.${row}.date`} required />
            <ShiftTimes path={`${EXCEPT}.${row}`} />
          </div>
          <p class="hint">{words.exceptionHint}</p>
        </>
      )}
    </RowsField>
  );
}

function SetBreaks(): VNode {
  const words = t().calendar;
  return (
    <RowsField least={0} most={MAX_SPANS_A_DAY} addLabel={words.addBreak} removeLabel={words.removeBreak}>
      {(row): VNode => (
        <div class="fields three">
          <Field type="time" label={words.breakOpens} name={`breaks.${row}.window.0`} required />
          <Field type="time" label={words.breakCloses} name={`breaks.${row}.window.1`} />
          <NumberField label={words.breakMinutes} name={`breaks.${row}.seconds`} min={1} max={1440} required />
        </div>
      )}
    </RowsField>
  );
}

export function CalendarFields(): VNode {
  const words = t().calendar;
  const [end, setEnd] = useState("");
  return (
    <details>
      <summary>{words.title}</summary>
      <Week />
      <Exceptions />
      <SetBreaks />
      <PlaceField label={words.base} name="end" value={end} onChange={setEnd} optional />
      <Tick label={words.nightsAway} name="nightsAway" />
      <Field
        label={t().sheet.options.timeZone}
        name="timeZone"
        placeholder={words.usualZone}
        suggestions={Intl.supportedValuesOf("timeZone")}
      />
    </details>
  );
}
