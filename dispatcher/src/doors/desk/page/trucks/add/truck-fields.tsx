import { parsePlace } from "@haulbid/shared/input/place-text";
import type { ComponentChildren, VNode } from "preact";
import type { KnownSettings } from "../../../../../core/ledger/settings-entries.ts";
import type { ArgsOf } from "../../../../../features/table.ts";
import { fleetMeasures } from "../../state/measures.ts";
import { truckWords } from "../../text/trucks.ts";
import { t } from "../../text/words.ts";
import { Field, MeasuresField, NumberField } from "../../ui/fields.tsx";
import type { Values } from "../../ui/values.ts";
import { CalendarFields } from "./calendar-fields.tsx";
import { breaksFrom, shiftsFrom } from "./calendar-values.ts";
import { DeviceFields, devicesFrom } from "./device-fields.tsx";
import { HoursFields, hoursFrom } from "./hours-fields.tsx";
import { MarginFields, marginsFrom } from "./margin-fields.tsx";
import { VehicleFields, vehicleFrom } from "./vehicle-fields.tsx";

export type Entered = Omit<ArgsOf<"truck.add">, "id">;

export function truckFrom(values: Values): Entered {
  const end = values.text("end");
  return {
    capacity: values.measures("capacity"),
    costPerKm: values.number("costPerKm"),
    skills: values.list("skills"),
    driver: values.text("driver"),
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
    ...devicesFrom(values),
  };
}

interface TruckFieldsProps {
  /** With none, for a new truck. */
  settings?: KnownSettings;
  isHosted: boolean;
  /** They follow its name. */
  children?: ComponentChildren;
}

export function TruckFields({ settings, isHosted, children }: TruckFieldsProps): VNode {
  const [words, own] = [t(), truckWords()];
  const initial: Partial<KnownSettings> = settings ?? {};
  return (
    <>
      <div class="fields">
        {!settings && <Field label={words.terms.name} name="id" required maxLength={100} />}
        <Field label={own.driver} name="driver" defaultValue={initial.driver} maxLength={100} />
      </div>
      {children}
      <MeasuresField label={words.capacity} name="capacity" known={fleetMeasures.value} initial={initial.capacity} />
      <div class="fields three">
        <NumberField label={words.costPerKm} name="costPerKm" defaultValue={initial.costPerKm} placeholder="1" />
        <NumberField label={words.costPerHour} name="costPerHour" defaultValue={initial.costPerHour} placeholder="0" />
        <NumberField
          label={words.costPerShift}
          name="costPerShift"
          defaultValue={initial.costPerShift}
          placeholder="0"
        />
      </div>
      <HoursFields hours={initial.hours} />
      <CalendarFields settings={initial} />
      <details>
        <summary>{words.moreAboutTruck}</summary>
        <VehicleFields vehicle={initial.vehicle} />
        <Field
          label={words.skills}
          name="skills"
          defaultValue={initial.skills?.join(", ")}
          placeholder={words.skillsHint}
        />
      </details>
      <MarginFields margins={initial.margins} />
      {!isHosted && <DeviceFields settings={initial} hint={settings && own.devices.hint} />}
    </>
  );
}
