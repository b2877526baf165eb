import type { VNode } from "preact";
import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import type { EventView, OrderView } from "../../../../features/orders/order-views.ts";
import { tell } from "../state/actions.ts";
import { call } from "../state/api.ts";
import { today } from "../state/fleet.ts";
import { type Blame, Refusal } from "../state/refusal.ts";
import { joined, moment } from "../text/format.ts";
import { orderWords } from "../text/orders.ts";
import { t } from "../text/words.ts";
import { Button } from "../ui/button.tsx";
import { ChangeList } from "../ui/change-list.tsx";
import { Form, FormErrors } from "../ui/form.tsx";
import { Panel } from "../ui/panel.tsx";
import { Notice } from "../ui/states.tsx";
import { useForm } from "../ui/use-form.ts";
import { Values } from "../ui/values.ts";
import { lastWarnings, useMistakes } from "./mistakes.tsx";
import { OrderFields, useEnds } from "./order-fields.tsx";
import { type Changes, changesOf, type Draft, draftOf } from "./order-request.ts";

type Edit = Extract<EventView, { kind: "edited" }>;

function isOvertaken(error: unknown): boolean {
  return error instanceof Refusal && typeof error.why === "object" && error.why.code === "edit.overtaken";
}

function Overtaken({ edits }: { edits: Edit[] }): VNode {
  const words = orderWords();
  const element = useRef<HTMLDivElement>(null);
  useEffect((): void => void element.current?.scrollIntoView({ block: "nearest" }), [edits]);
  return (
    <div ref={element}>
      <Notice tone="bad">
        <strong>{words.overtaken}</strong>
        {edits.map(({ time, by, changes }, index) => (
          <div key={index}>
            {joined([moment(time, today.value), by && words.events.by(by)])}
            <ChangeList changes={changes} />
          </div>
        ))}
        <p>{words.saveAgain}</p>
      </Notice>
    </div>
  );
}

/** `order` is as it was when the form opened. */
export function EditForm({ order, onDone }: { order: OrderView; onDone(): void }): VNode {
  const { id } = order;
  const words = orderWords();
  const ends = useEnds(order);
  const form = useForm(["changes."]);
  const [typed, setTyped] = useState(0);
  const [missed, setMissed] = useState<Edit[]>([]);
  // Read back from the inputs, which round times to the minute.
  const opened = useRef<Draft | undefined>(undefined);
  useLayoutEffect((): void => {
    opened.current = draftOf(new Values(form.element.current as HTMLFormElement), true);
  }, []);
  const changesIn = (values: Values): Changes => changesOf(opened.current as Draft, draftOf(values, true));

  const mistakes = useMistakes(form, [typed, ends.texts], async (values): Promise<Blame[]> => {
    return (await call("order.edit", { id, changes: changesIn(values), check: true })).warnings;
  });
  const save = async (values: Values): Promise<void> => {
    try {
      const revision = order.revision + missed.length;
      const { changes, warnings } = await call("order.edit", { id, changes: changesIn(values), revision });
      lastWarnings.value = { id, warnings };
      tell(changes.length > 0 ? words.saved(id) : words.unchanged);
      onDone();
    } catch (error) {
      if (!isOvertaken(error)) throw error;
      const { events } = await call("order.show", { id, maxBids: 0 });
      setMissed(events.filter((event): event is Edit => event.kind === "edited").slice(order.revision));
    }
  };
  return (
    <Panel title={words.editTitle(id)}>
      <Form form={form} onSubmit={save} onInput={(): void => setTyped((count) => count + 1)}>
        <div class="body">
          {missed.length > 0 && <Overtaken edits={missed} />}
          <OrderFields order={order} ends={ends} typed={typed} mistakes={mistakes} />
        </div>
        <footer>
          <FormErrors />
          <Button onClick={onDone}>{t().back}</Button>
          <Button look="primary" needs="order.edit" disabled={form.busy}>
            {t().save}
          </Button>
        </footer>
      </Form>
    </Panel>
  );
}
