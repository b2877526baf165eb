import type { VNode } from "preact";
import type { BoardStop } from "../../../../features/board/stops.ts";
import type { TruckDay } from "../../../../features/board/truck-day.ts";
import { may } from "../state/session.ts";
import { MoveDialog } from "./move-dialog.tsx";
import { LeaveDialog, LockDialog, ReorderDialog } from "./route-dialogs.tsx";
import type { Chosen } from "./state.ts";

export type Offer = "move" | "earlier" | "later" | "lockStop" | "unlockStop" | "lockRoute" | "unlockRoute" | "leave";
type Offers = Partial<Record<Offer, VNode | false>>;

function stopOffers({ id, stopCount }: TruckDay, stop: BoardStop): Offers {
  const { turn, locked, order } = stop;
  if (turn === undefined) return {};
  return {
    move: <MoveDialog order={{ id: order }} />,
    earlier: turn > 1 && <ReorderDialog truck={id} stop={stop} turn={turn - 1} />,
    later: turn < stopCount && <ReorderDialog truck={id} stop={stop} turn={turn + 1} />,
    lockStop: locked !== "turn" && <LockDialog truck={id} stop={stop} locked />,
    unlockStop: !!locked && <LockDialog truck={id} stop={stop} locked={false} />,
  };
}

function routeOffers({ id, stopCount, stops, locked, waiting }: TruckDay): Offers {
  return {
    leave: !!waiting && <LeaveDialog truck={id} />,
    lockRoute: stopCount > 0 && !locked && <LockDialog truck={id} locked />,
    unlockRoute: (!!locked || stops.some((stop) => stop.locked)) && <LockDialog truck={id} locked={false} />,
  };
}

/** The changes that apply to what is chosen, each with its dialog. The buttons and the keys both go by this. */
export function offersFor({ truck, stop }: Chosen): Offers {
  if (!may("plan.move")) return {};
  return stop ? { ...stopOffers(truck, stop), leave: routeOffers(truck).leave } : routeOffers(truck);
}
