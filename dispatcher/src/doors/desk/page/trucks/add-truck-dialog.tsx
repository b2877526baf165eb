import type { VNode } from "preact";
import type { ArgsOf } from "../../../../features/table.ts";
import { download } from "../browser/download.ts";
import { call } from "../state/api.ts";
import { fleetMeasures } from "../state/measures.ts";
import { Refusal } from "../state/refusal.ts";
import { t } from "../text/words.ts";
import { FormDialog } from "../ui/dialog.tsx";
import { Field, MeasuresField, NumberField } from "../ui/fields.tsx";
import type { Values } from "../ui/values.ts";

const SIZES = ["weightKg", "heightM", "widthM", "lengthM"] as const;

function truckOf(values: Values): ArgsOf<"truck.add"> {
  const sizes = SIZES.filter((size): boolean => values.text(`vehicle.${size}`) !== undefined);
  const [from, until] = [values.text("shift.0"), values.text("shift.1")];
  if ((from === undefined) !== (until === undefined)) {
    throw Refusal.ofField(from ? "shift.1" : "shift.0", (words): string => words.halfShift);
  }
  return {
    id: values.text("id") ?? "",
    capacity: values.measures("capacity"),
    costPerKm: values.number("costPerKm"),
    skills: values.list("skills"),
    vehicle:
      sizes.length > 0
        ? Object.fromEntries(sizes.map((size): unknown[] => [size, values.number(`vehicle.${size}`)]))
        : undefined,
    shift: from && until ? [from, until] : undefined,
  };
}

async function addTruck(values: Values): Promise<string> {
  const { id, settings } = await call("truck.add", truckOf(values));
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
      <details>
        <summary>{words.moreAboutTruck}</summary>
        <div class="fields">
          <Field type="time" label={words.shiftFrom} name="shift.0" />
          <Field type="time" label={words.shiftUntil} name="shift.1" />
          {SIZES.map(
            (size): VNode => (
              <NumberField key={size} label={words.sizes[size]} name={`vehicle.${size}`} />
            ),
          )}
        </div>
        <Field label={words.skills} name="skills" placeholder={words.skillsHint} />
      </details>
      <p class="hint">{words.settingsHint}</p>
    </FormDialog>
  );
}
