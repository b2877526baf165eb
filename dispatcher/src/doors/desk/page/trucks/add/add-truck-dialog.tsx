import type { VNode } from "preact";
import { download } from "../../browser/download.ts";
import { call } from "../../state/api.ts";
import { Refusal, refusalOf } from "../../state/refusal.ts";
import { t } from "../../text/words.ts";
import { FormDialog } from "../../ui/dialog.tsx";
import type { Values } from "../../ui/values.ts";
import { blamingRows } from "./calendar-values.ts";
import { TruckFields, truckFrom } from "./truck-fields.tsx";

export function downloadSettings(settings: { id: string }): void {
  download(`${settings.id}.json`, "application/json", [`${JSON.stringify(settings, null, 2)}\n`]);
}

async function addTruck(values: Values): Promise<string> {
  const truck = { id: values.text("id") ?? "", ...truckFrom(values) };
  const { id, settings } = await call("truck.add", truck).catch((error): never => {
    throw blamingRows(values, refusalOf(error));
  });
  if (!settings) throw Refusal.ofField("id", (words): string => words.truckExists(id));
  downloadSettings(settings);
  return t().truckAdded(id);
}

export function AddTruckDialog(): VNode {
  const words = t();
  return (
    <FormDialog title={words.addTruck} submitLabel={words.addAndDownload} submit={addTruck}>
      <TruckFields />
      <p class="hint">{words.settingsHint}</p>
    </FormDialog>
  );
}
