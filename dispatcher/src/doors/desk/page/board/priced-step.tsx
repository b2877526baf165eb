import type { StopKey } from "@haulbid/shared/model/order";
import type { ComponentChildren, VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { PlanChange } from "../../../../features/plan/commands.ts";
import { tell } from "../state/actions.ts";
import { type Refusal, refusalOf } from "../state/refusal.ts";
import { useQuery } from "../state/use-query.ts";
import { closeDialog } from "../state/view.ts";
import { boardWords } from "../text/board.ts";
import { t } from "../text/words.ts";
import { Button } from "../ui/button.tsx";
import { Form, FormErrors } from "../ui/form.tsx";
import { Failure, Notice } from "../ui/states.tsx";
import { useForm } from "../ui/use-form.ts";
import { PriceView } from "./price-view.tsx";

export type Ask = (how: { check?: boolean; force?: boolean }) => Promise<PlanChange>;

interface PricedStepProps {
  /** Absent until the change is fully chosen. */
  ask?: Ask;
  /** Another value is another change, which is priced afresh. */
  choice?: string;
  order?: string;
  marked?: StopKey;
  action: string;
  done: string;
  children: ComponentChildren;
}

/** Has the trucks price a change, shows that, and makes the change once it is confirmed. */
export function PricedStep({ ask, choice, order, marked, action, done, children }: PricedStepProps): VNode {
  const [form, words] = [useForm(), boardWords()];
  const { data } = useQuery(async (): Promise<{ of?: string; change?: PlanChange; error?: Refusal }> => {
    try {
      return { of: choice, change: await ask?.({ check: true }) };
    } catch (error) {
      return { of: choice, error: refusalOf(error) };
    }
  }, [choice]);
  const { change, error } = data && data.of === choice ? data : {};
  const [firstChoice] = useState(choice);
  const force = !!change && change.breaks.length > 0;
  useEffect((): void => form.show(undefined), [choice]);
  useEffect((): void => {
    // Enter confirms a sound change, unless the user is still choosing. One that breaks a rule takes a deliberate step.
    const isChoosing = choice !== firstChoice && document.activeElement?.closest(".body");
    if (change && !force && !isChoosing) form.element.current?.querySelector<HTMLElement>("[type=submit]")?.focus();
  }, [!!change]);
  const confirm = async (): Promise<void> => {
    if (!ask || !change) return;
    await ask({ force });
    tell(done);
    closeDialog();
  };
  return (
    <Form form={form} onSubmit={confirm}>
      <div class="body">
        {children}
        <Failure error={error} />
        {change && <PriceView change={change} order={order} marked={marked} />}
        {ask && !change && !error && <Notice tone="quiet">{words.pricing}</Notice>}
      </div>
      <footer>
        {!error && <FormErrors />}
        <Button onClick={closeDialog}>{t().back}</Button>
        <Button look={force ? "danger" : "primary"} disabled={!change || form.busy}>
          {force ? words.anyway(action) : action}
        </Button>
      </footer>
    </Form>
  );
}
