import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { TruckRow } from "../../rows.ts";
import { call } from "../state/api.ts";
import { trucks } from "../state/fleet.ts";
import { boardWords } from "../text/board.ts";
import { joined } from "../text/format.ts";
import { measures } from "../text/measures.ts";
import { t } from "../text/words.ts";
import { Dialog } from "../ui/dialog.tsx";
import { type Ask, PricedStep } from "./priced-step.tsx";

function truckText({ id, capacity, activity }: TruckRow): string {
  const isAway = activity === "offline" || activity === "broken" || activity === "off-duty";
  return joined([id, measures(capacity), isAway && t().activities[activity]], " · ");
}

/** `to` is the truck that is chosen as it opens. */
export function MoveDialog({ order: { id }, to = "" }: { order: { id: string }; to?: string }): VNode {
  const [truck, setTruck] = useState(to);
  // As they were when it opened, so that the list stands still.
  const [choices] = useState((): TruckRow[] =>
    trucks.all.peek().toSorted((a, b): number => a.id.localeCompare(b.id, undefined, { numeric: true })),
  );
  const words = boardWords();
  const ask: Ask = (how) => call("plan.move", { order: id, truck, ...how });
  return (
    <Dialog title={words.moveTitle(id)}>
      <PricedStep
        ask={truck ? ask : undefined}
        choice={truck}
        order={id}
        action={words.moveIt}
        done={words.moved(id, truck)}
      >
        {/* It has no name: trying trucks for their price fills in nothing that Escape should keep. */}
        <select aria-label={t().truck} value={truck} onChange={(event): void => setTruck(event.currentTarget.value)}>
          <option value="" disabled>
            {words.chooseTruck}
          </option>
          {choices.map(
            (row): VNode => (
              <option key={row.id} value={row.id}>
                {truckText(row)}
              </option>
            ),
          )}
        </select>
        <p class="hint">{words.moveHint}</p>
      </PricedStep>
    </Dialog>
  );
}
