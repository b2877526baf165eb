import { parsePlace } from "@haulbid/shared/input/place-text";
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { TruckView } from "../../../../features/trucks/truck-views.ts";
import { act } from "../state/actions.ts";
import { call } from "../state/api.ts";
import { trucks } from "../state/fleet.ts";
import { openDialog } from "../state/view.ts";
import { t } from "../text/words.ts";
import { Button } from "../ui/button.tsx";
import { FormDialog } from "../ui/dialog.tsx";
import { Field } from "../ui/fields.tsx";
import { PlaceField } from "../ui/place-field.tsx";
import type { Values } from "../ui/values.ts";

export function repair(id: string): Promise<void> {
  return act(call("truck.repair", { id }), t().repaired(id));
}

export function release(id: string): Promise<void> {
  return act(call("truck.release", { id }), t().released(id));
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

export function TruckActions({ truck: { id, state, condition, stopCount } }: { truck: TruckView }): VNode {
  const words = t();
  return (
    <footer>
      {state !== "online" && stopCount !== 0 && <Button onClick={(): unknown => release(id)}>{words.release}</Button>}
      {condition === "broken" ? (
        <Button look="primary" onClick={(): unknown => repair(id)}>
          {words.repair}
        </Button>
      ) : (
        <Button icon="alert" onClick={(): void => openDialog(<BreakdownDialog id={id} />)}>
          {words.reportBreakdown}
        </Button>
      )}
    </footer>
  );
}
