import type { Vehicle } from "@haulbid/shared/model/vehicle";
import type { VNode } from "preact";
import { language } from "../../text/language.ts";
import { truckWords } from "../../text/trucks.ts";
import { t } from "../../text/words.ts";
import { NumberField, Tick } from "../../ui/fields.tsx";
import type { Values } from "../../ui/values.ts";

const FIGURES = ["weightKg", "heightM", "widthM", "lengthM", "axleLoadKg", "topSpeedKmh"] as const;

const en = { axleLoadKg: "Axle load, kg", topSpeedKmh: "Top speed, km/h", avoidFerries: "Takes no ferries" };
const ru: typeof en = {
  axleLoadKg: "Нагрузка на ось, кг",
  topSpeedKmh: "Предельная скорость, км/ч",
  avoidFerries: "Без паромов",
};

export function vehicleFrom(values: Values): Vehicle | undefined {
  const given = FIGURES.filter((field) => values.text(`vehicle.${field}`) !== undefined);
  const vehicle: Vehicle = Object.fromEntries(given.map((field) => [field, values.number(`vehicle.${field}`)]));
  if (values.text("vehicle.hazardous")) vehicle.hazardous = true;
  if (values.text("vehicle.avoidFerries")) vehicle.avoidFerries = true;
  return Object.keys(vehicle).length > 0 ? vehicle : undefined;
}

export function VehicleFields({ vehicle = {} }: { vehicle?: Vehicle }): VNode {
  const labels = { ...t().sizes, ...{ en, ru }[language.value] };
  return (
    <>
      <div class="fields">
        {FIGURES.map((field) => (
          <NumberField key={field} label={labels[field]} name={`vehicle.${field}`} defaultValue={vehicle[field]} />
        ))}
      </div>
      <Tick label={truckWords().hazardous} name="vehicle.hazardous" ticked={vehicle.hazardous} />
      <Tick label={labels.avoidFerries} name="vehicle.avoidFerries" ticked={vehicle.avoidFerries} />
    </>
  );
}
