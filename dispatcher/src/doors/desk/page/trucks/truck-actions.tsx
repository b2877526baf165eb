import { parsePlace } from "@haulbid/shared/input/place-text";
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { TruckDetails } from "../../../../features/trucks/truck-views.ts";
import { act, tell } from "../state/actions.ts";
import { call } from "../state/api.ts";
import { trucks } from "../state/fleet.ts";
import { may } from "../state/session.ts";
import { openDialog } from "../state/view.ts";
import { joined } from "../text/format.ts";
import { hostingWords } from "../text/hosting.ts";
import { sentence } from "../text/reasons.ts";
import { truckWords } from "../text/trucks.ts";
import { t } from "../text/words.ts";
import { Button } from "../ui/button.tsx";
import { FormDialog } from "../ui/dialog.tsx";
import { Field } from "../ui/fields.tsx";
import { PlaceField } from "../ui/place-field.tsx";
import type { Values } from "../ui/values.ts";
import { downloadSettings } from "./add/add-truck-dialog.tsx";
import { DriverLinkDialog } from "./driver-link-dialog.tsx";
import { EditTruckDialog } from "./edit-truck-dialog.tsx";

export function repair(id: string): Promise<void> {
  return act(call("truck.repair", { id }), t().repaired(id));
}

export function release(id: string): Promise<void> {
  return act(call("truck.release", { id }).then(({ offered }): void => tell(truckWords().offered(id, offered))));
}

export function BreakdownDialog({ id }: { id: string }): VNode {
  const words = t();
  const [place, setPlace] = useState("");
  const submit = async (values: Values): Promise<string> => {
    const at = values.text("at");
    await call("truck.breakdown", { id, note: values.text("note"), at: at && parsePlace(at) });
    return words.brokeDown(id);
  };
  return (
    <FormDialog title={words.breakdownTitle(id)} submitLabel={words.reportBreakdown} danger submit={submit}>
      <p>{words.breakdownHint}</p>
      <Field label={words.note} name="note" maxLength={200} />
      {trucks.get(id)?.activity === "offline" && (
        <>
          <PlaceField label={words.standsAt} name="at" value={place} onChange={setPlace} optional />
          <p class="hint">{words.standsAtHint}</p>
        </>
      )}
    </FormDialog>
  );
}

function ReissueDialog({ id }: { id: string }): VNode {
  const words = truckWords();
  const submit = async (): Promise<string> => {
    const { settings, warnings } = await call("truck.reissue", { id });
    downloadSettings(settings);
    return [words.reissued(id), ...warnings.map(({ why }): string => sentence(why))].join(" ");
  };
  return (
    <FormDialog title={words.reissueTitle(id)} submitLabel={words.reissueAndDownload} danger submit={submit}>
      <p>{words.reissueHint}</p>
    </FormDialog>
  );
}

function RetireDialog({ truck: { id, uncollected, hosted } }: { truck: TruckDetails }): VNode {
  const words = truckWords();
  const submit = async (): Promise<string> => {
    const { offered } = await call("truck.retire", { id });
    return joined([words.retired(id), offered > 0 && words.offered(id, offered)], " ");
  };
  return (
    <FormDialog title={words.retireTitle(id)} submitLabel={words.retire} danger submit={submit}>
      <p>{(hosted ? hostingWords() : words).retireHint}</p>
      {uncollected > 0 && <p>{words.retireWork(uncollected)}</p>}
    </FormDialog>
  );
}

/** Seldom needed, so they stand at the end of the panel and not in its footer. */
export function MembershipActions({ truck }: { truck: TruckDetails }): VNode | null {
  const words = truckWords();
  if (truck.retiredAt !== undefined || !may(truck.hosted ? "truck.link" : "truck.retire")) return null;
  return (
    <div class="truck-membership">
      {truck.hosted ? (
        <Button onClick={(): void => openDialog(<DriverLinkDialog id={truck.id} />)}>{hostingWords().link}</Button>
      ) : (
        <Button icon="download" onClick={(): void => openDialog(<ReissueDialog id={truck.id} />)}>
          {words.reissue}
        </Button>
      )}
      <Button needs="truck.retire" onClick={(): void => openDialog(<RetireDialog truck={truck} />)}>
        {words.retire}
      </Button>
    </div>
  );
}

export function TruckActions({ truck }: { truck: TruckDetails }): VNode | null {
  const { id, state, condition, uncollected, retiredAt } = truck;
  const words = t();
  if (retiredAt !== undefined || !may("truck.edit")) return null;
  return (
    <footer>
      <Button needs="truck.edit" onClick={(): void => openDialog(<EditTruckDialog truck={truck} />)}>
        {truckWords().edit}
      </Button>
      {state !== "online" && uncollected > 0 && (
        <Button needs="truck.release" onClick={(): unknown => release(id)}>
          {words.release}
        </Button>
      )}
      {condition === "broken" ? (
        <Button needs="truck.repair" look="primary" onClick={(): unknown => repair(id)}>
          {words.repair}
        </Button>
      ) : (
        <Button needs="truck.breakdown" icon="alert" onClick={(): void => openDialog(<BreakdownDialog id={id} />)}>
          {words.reportBreakdown}
        </Button>
      )}
    </footer>
  );
}
