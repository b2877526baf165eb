import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { ResultOf } from "../../../../../features/table.ts";
import { download } from "../../browser/download.ts";
import { call } from "../../state/api.ts";
import { Refusal, refusalOf } from "../../state/refusal.ts";
import { useQuery } from "../../state/use-query.ts";
import { openDialog } from "../../state/view.ts";
import { hostingWords } from "../../text/hosting.ts";
import { t } from "../../text/words.ts";
import { FormDialog } from "../../ui/dialog.tsx";
import { Choice } from "../../ui/fields.tsx";
import type { Values } from "../../ui/values.ts";
import { DriverLinkDialog } from "../driver-link-dialog.tsx";
import { blamingRows } from "./calendar-values.ts";
import { TruckFields, truckFrom } from "./truck-fields.tsx";

export function downloadSettings(settings: { id: string }): void {
  download(`${settings.id}.json`, "application/json", [`${JSON.stringify(settings, null, 2)}\n`]);
}

async function addTruck(values: Values): Promise<string> {
  const truck = { id: values.text("id") ?? "", host: values.text("host"), ...truckFrom(values) };
  const { id, settings, link } = await call("truck.add", truck).catch((error): never => {
    throw blamingRows(values, refusalOf(error));
  });
  if (link) {
    // Once this dialog has closed.
    setTimeout((): void => openDialog(<DriverLinkDialog id={id} />));
    return hostingWords().added(id);
  }
  if (!settings) throw Refusal.ofField("id", (words): string => words.truckExists(id));
  downloadSettings(settings);
  return t().truckAdded(id);
}

export function AddTruckDialog(): VNode {
  const [words, own] = [t(), hostingWords()];
  const [host, setHost] = useState("");
  const { data } = useQuery((): Promise<ResultOf<"host.list">> => call("host.list", {}), []);
  const hosts = data?.hosts.filter(({ state }): boolean => state !== "revoked");
  return (
    <FormDialog title={words.addTruck} submitLabel={host ? own.addAndShow : words.addAndDownload} submit={addTruck}>
      <TruckFields isHosted={host !== ""}>
        {!!hosts?.length && (
          <Choice
            label={own.unit}
            name="host"
            value={host}
            onChange={setHost}
            choices={[["", own.ownUnit], ...hosts.map(({ id }): [string, string] => [id, own.phoneOnly(id)])]}
          />
        )}
      </TruckFields>
      <p class="hint">{host ? own.addHint : words.settingsHint}</p>
      {hosts?.length === 0 && <p class="hint">{own.noHost}</p>}
    </FormDialog>
  );
}
