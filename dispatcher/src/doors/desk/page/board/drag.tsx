import { signal } from "@preact/signals";
import type { VNode } from "preact";
import type { BoardStop } from "../../../../features/board/stops.ts";
import { may } from "../state/session.ts";
import { openDialog } from "../state/view.ts";
import { HEAD_PX, NAME_PX } from "./geometry.ts";
import { MoveDialog } from "./move-dialog.tsx";
import { ReorderDialog } from "./route-dialogs.tsx";

/** An unplanned order, or a stop on a truck. */
type Dragged = { order: string; truck?: undefined } | { order: string; truck: string; stop: BoardStop };

interface Drop {
  dialog: VNode;
  /** Outlines the truck, or marks the gap between two stops. */
  mark: Pick<DOMRect, "left" | "top" | "width" | "height">;
}

const LEAST_DRAG_PX = 5;
const EDGE = { px: 28, stepPx: 14, everyMs: 30 };

const drag = signal<{ label: string; x: number; y: number; drop?: Drop } | undefined>(undefined);

function reordering(row: HTMLElement, truck: string, stop: BoardStop, x: number): Drop | undefined {
  const chips = [...row.querySelectorAll<HTMLElement>("[data-turn]")];
  const next = chips.find((chip): boolean => chip.getBoundingClientRect().left + chip.offsetWidth / 2 > x);
  const beside = next ?? chips.at(-1);
  if (!beside || stop.turn === undefined) return undefined;
  const gap = Number(beside.dataset.turn) + (next ? 0 : 1);
  const turn = gap > stop.turn ? gap - 1 : gap;
  if (turn === stop.turn) return undefined;
  const { left, right, top, height } = beside.getBoundingClientRect();
  const mark = { left: (next ? left : right) - 2, top: top - 4, width: 4, height: height + 8 };
  return { dialog: <ReorderDialog truck={truck} stop={stop} turn={turn} />, mark };
}

function dropAt(dragged: Dragged, x: number, y: number): Drop | undefined {
  const row = document.elementFromPoint(x, y)?.closest<HTMLElement>(".plan-row");
  const truck = row?.dataset.truck;
  if (!row || truck === undefined) return undefined;
  if (dragged.truck === truck) return reordering(row, truck, dragged.stop, x);
  const grid = row.closest(".plan-grid") as HTMLElement;
  const { top, height } = row.getBoundingClientRect();
  const mark = { left: grid.getBoundingClientRect().left, width: grid.clientWidth, top, height };
  return { dialog: <MoveDialog order={{ id: dragged.order }} to={truck} />, mark };
}

function scrollAtEdge(x: number, y: number): void {
  const grid = document.querySelector(".plan-grid");
  if (!grid) return;
  const { left, right, top, bottom } = grid.getBoundingClientRect();
  if (x < left || x > right) return;
  const sideways = Number(x > right - EDGE.px) - Number(Math.abs(x - left - NAME_PX) < EDGE.px / 2);
  grid.scrollBy(sideways * EDGE.stepPx, (Number(y > bottom - EDGE.px / 2) - Number(y < top + HEAD_PX)) * EDGE.stepPx);
}

/** By the pointer and not by the browser's own dragging, which ends when a live row is drawn again. */
export function startDrag(down: PointerEvent, dragged: Dragged): void {
  if (down.button !== 0 || !may("plan.move")) return;
  const listening = new AbortController();
  const options = { signal: listening.signal, capture: true };
  const moveTo = (x: number, y: number): void => {
    drag.value = { label: dragged.order, x, y, drop: dropAt(dragged, x, y) };
  };
  const timer = setInterval((): void => {
    if (!drag.value) return;
    scrollAtEdge(drag.value.x, drag.value.y);
    moveTo(drag.value.x, drag.value.y);
  }, EDGE.everyMs);
  const end = (): void => {
    listening.abort();
    clearInterval(timer);
    drag.value = undefined;
  };
  const move = ({ clientX, clientY }: PointerEvent): void => {
    const isFar = Math.hypot(clientX - down.clientX, clientY - down.clientY) >= LEAST_DRAG_PX;
    if (drag.value || isFar) moveTo(clientX, clientY);
  };
  const drop = (): void => {
    const dialog = drag.value?.drop?.dialog;
    end();
    if (dialog) openDialog(dialog);
  };
  const giveUp = (event: KeyboardEvent): void => {
    if (event.key !== "Escape") return;
    event.preventDefault();
    end();
  };
  addEventListener("pointermove", move, options);
  addEventListener("pointerup", drop, options);
  addEventListener("pointercancel", end, options);
  addEventListener("keydown", giveUp, options);
}

export function DragMarks(): VNode | null {
  if (!drag.value) return null;
  const { label, x, y, drop } = drag.value;
  const { left, top, width, height } = drop?.mark ?? {};
  return (
    <>
      {drop && (
        <div
          class="drop-mark"
          style={{ left: `${left}px`, top: `${top}px`, width: `${width}px`, height: `${height}px` }}
        />
      )}
      <div class="dragged" style={{ left: `${x + 12}px`, top: `${y + 12}px` }}>
        {label}
      </div>
    </>
  );
}
