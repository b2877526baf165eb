import { parsePlace } from "@haulbid/shared/input/place-text";
import type { VNode } from "preact";
import type { ArgsOf } from "../../../../../features/table.ts";
import { download } from "../../browser/download.ts";
import { call } from "../../state/api.ts";
import { fleetMeasures } from "../../state/measures.ts";
import { Refusal, refusalOf } from "../../state/refusal.ts";
import { t } from "../../text/words.ts";
import { FormDialog } from "../../ui/dialog.tsx";
import { Field, MeasuresField, NumberField } from "../../ui/fields.tsx";
import type { Values } from "../../ui/values.ts";
import { CalendarFields } from "./calendar-fields.tsx";
import { blamingRows, breaksFrom, shiftsFrom } from "./calendar-values.ts";
import { HoursFields, hoursFrom } from "./hours-fields.tsx";
import { MarginFields, marginsFrom } from "./margin-fields.tsx";
import { VehicleFields, vehicleFrom } from "./vehicle-fields.tsx";

function truckOf(values: Values): ArgsOf<"truck.add"> {
  const end = values.text("end");
  return {
    id: values.text("id") ?? "",
    capacity: values.measures("capacity"),
    costPerKm: values.number("costPerKm"),
    skills: values.list("skills"),
    vehicle: vehicleFrom(values),
    costPerHour: values.number("costPerHour"),
    costPerShift: values.number("costPerShift"),
    hours: hoursFrom(values),
    ...shiftsFrom(values),
    breaks: breaksFrom(values),
    end: end && parsePlace(end),
    nightsAway: values.text("nightsAway") ? true : undefined,
    timeZone: values.text("timeZone"),
    margins: marginsFrom(values),
  };
}

async function addTruck(values: Values): Promise<string> {
  const { id, settings } = await call("truck.add", truckOf(values)).catch((error): never => {
    throw blamingRows(values, refusalOf(error));
  });
  if (!settings) throw Refusal.ofField("id", (words): string => words.truckExists(id));
  download(`${id}.json`, "application/json", [`${JSON.stringify(settings, null, 2)}\n`]);
  return t().truckAdded(id);
}

export function AddTruckDialog(): VNode {
  const words = t();
  return (
    <FormDialog title={words.addTruck} submitLabel={words.addAndDownload} submit={addTruck}>
      <div class="fields">
        <Field label={words.terms.name} name="id" required maxLength={100} />
        <NumberField label={words.costPerKm} name="costPerKm" placeholder="1" />
      </div>
      <MeasuresField label={words.capacity} name="capacity" known={fleetMeasures.value} />
      <div class="fields">
        <NumberField label={words.costPerHour} name="costPerHour" placeholder="0" />
        <NumberField label={words.costPerShift} name="costPerShift" placeholder="0" />
      </div>
      <HoursFields />
      <CalendarFields />
      <details>
        <summary>{words.moreAboutTruck}</summary>
        <VehicleFields />
        <Field label={words.skills} name="skills" placeholder={words.skillsHint} />
      </details>
      <MarginFields />
      <p class="hint">{words.settingsHint}</p>
    </FormDialog>
  );
}
