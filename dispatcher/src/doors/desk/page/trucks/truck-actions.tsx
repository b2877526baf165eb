import type { VNode } from "preact";
import type { TruckView } from "../../../../features/trucks/truck-views.ts";
import { act } from "../state/actions.ts";
import { call } from "../state/api.ts";
import { openDialog } from "../state/view.ts";
import { t } from "../text/words.ts";
import { Button } from "../ui/button.tsx";
import { FormDialog } from "../ui/dialog.tsx";
import { Field } from "../ui/fields.tsx";
import type { Values } from "../ui/form.tsx";

export function repair(id: string): Promise<void> {
  return act(call("truck.repair", { id }), t().repaired(id));
}

export function release(id: string): Promise<void> {
  return act(call("truck.release", { id }), t().released(id));
}

export function BreakdownDialog({ id }: { id: string }): VNode {
  const words = t();
  const submit = async (values: Values): Promise<string> => {
    await call("truck.breakdown", { id, note: values.text("note") });
    return words.brokeDown(id);
  };
  return (
    <FormDialog title={words.breakdownTitle(id)} submitLabel={words.reportBreakdown} danger submit={submit}>
      <p>{words.breakdownHint}</p>
      <Field label={words.note} name="note" maxLength={200} />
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
