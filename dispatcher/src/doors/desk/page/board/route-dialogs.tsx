import type { VNode } from "preact";
import { useEffect, useLayoutEffect, useState } from "preact/hooks";
import { keyOf } from "../../../../features/board/stop-key.ts";
import type { BoardStop } from "../../../../features/board/stops.ts";
import { call } from "../state/api.ts";
import { useQuery } from "../state/use-query.ts";
import { boardWords } from "../text/board.ts";
import { t } from "../text/words.ts";
import { Button } from "../ui/button.tsx";
import { Dialog, FormDialog } from "../ui/dialog.tsx";
import { Failure } from "../ui/states.tsx";
import { type Ask, PricedStep } from "./priced-step.tsx";
import { stopText } from "./words.ts";

export const ARROW_STEPS: Record<string, number | undefined> = { ArrowLeft: -1, ArrowRight: 1 };

/** `turn` is where the stop is to go, counted from 1 on the whole route. */
export function ReorderDialog(props: { truck: string; stop: BoardStop; turn: number }): VNode {
  const { truck, stop } = props;
  const words = boardWords();
  // By how many places, since every turn changes when the truck finishes a stop meanwhile.
  const [shift, setShift] = useState(props.turn - (stop.turn ?? 0));
  const [openedAt] = useState((): number => performance.now());
  const { data, error } = useQuery(() => call("truck.show", { id: truck }), []);
  const route = (data?.stops ?? []).map(keyOf);
  const was = route.findIndex(({ part, action }): boolean => part === stop.key?.part && action === stop.key.action);
  const within = (index: number): number => Math.max(0, Math.min(route.length - 1, index));
  const is = within(was + shift);
  const stops = route.toSpliced(was, 1).toSpliced(is, 0, route[was]);
  const ask: Ask = (how) => call("plan.reorder", { truck, stops, ...how });
  const step = (by: number): void =>
    setShift((last): number => (data ? within(within(was + last) + by) - was : last + by));
  useLayoutEffect((): (() => void) => {
    // The key that opened this dialog may still be on its way up to the window.
    const takeKey = ({ key, shiftKey, timeStamp }: KeyboardEvent): void => {
      if (shiftKey && ARROW_STEPS[key] && timeStamp > openedAt) step(ARROW_STEPS[key]);
    };
    addEventListener("keydown", takeKey);
    return (): void => removeEventListener("keydown", takeKey);
  });
  return (
    <Dialog title={words.reorderTitle(truck)}>
      <PricedStep
        ask={was >= 0 && is !== was ? ask : undefined}
        choice={JSON.stringify(stops)}
        marked={stop.key}
        action={words.reorderIt}
        done={words.told(truck)}
      >
        <p>{`${t().jobs[stop.action]} ${stop.order}: ${was >= 0 ? words.turn(was + 1, is + 1) : data ? words.gone : "…"}`}</p>
        <div class="buttons">
          <Button icon="back" onClick={(): void => step(-1)}>
            {words.earlier}
          </Button>
          <Button icon="forward" onClick={(): void => step(1)}>
            {words.later}
          </Button>
        </div>
        <p class="hint">{words.reorderHint}</p>
        <Failure error={error} />
      </PricedStep>
    </Dialog>
  );
}

export function LeaveDialog({ truck }: { truck: string }): VNode {
  const words = boardWords();
  return (
    <Dialog title={words.leaveTitle(truck)}>
      <PricedStep ask={(how) => call("plan.leave", { truck, ...how })} action={words.leave} done={words.told(truck)}>
        <p class="hint">{words.leaveHint}</p>
      </PricedStep>
    </Dialog>
  );
}

/** A lock changes no route, so there is nothing for the truck to price. */
export function LockDialog({ truck, stop, locked }: { truck: string; stop?: BoardStop; locked: boolean }): VNode {
  const words = boardWords();
  const what = `${locked ? "lock" : "unlock"}${stop ? "Stop" : "Route"}` as const;
  useEffect((): void => document.querySelector<HTMLElement>("dialog [type=submit]")?.focus(), []);
  const submit = async (): Promise<string> => {
    await call("plan.lock", { truck, stop: stop?.key, locked });
    return words.told(truck);
  };
  return (
    <FormDialog title={`${words[what]}: ${truck}`} submitLabel={words[what]} submit={submit}>
      {stop && <strong>{stopText(stop)}</strong>}
      <p>{words.lockHints[what]}</p>
      <p class="hint">{words.lockCost}</p>
    </FormDialog>
  );
}
