// biome-ignore-all lint/a11y/useFocusableInteractive: the grid keeps the focus, and names its active cell
// biome-ignore-all lint/a11y/useSemanticElements: a table cannot place its cells by time
import { isLoading } from "@haulbid/shared/model/follow-on";
import type { VNode } from "preact";
import type { TruckDay } from "../../../../features/board/truck-day.ts";
import { joined } from "../text/format.ts";
import { TruckMark } from "../trucks/truck-mark.tsx";
import { Icon } from "../ui/icon.tsx";
import { startDrag } from "./drag.tsx";
import { type Chip, chipsOf, HEAD_PX, NAME_PX, pxAt, ROW_PX, type Scale } from "./geometry.ts";
import { choose } from "./state.ts";
import { spanText, stopText, truckNotes } from "./words.ts";

export const ACTIVE_CELL = "plan-active";
const LABEL_PX = { inset: 21, letter: 7.5 };

interface RowProps {
  id: string;
  index: number;
  /** Absent until it is read. */
  truck?: TruckDay;
  scale: Scale;
  now: number;
  /** Only what falls between these is drawn. */
  drawn: [leftPx: number, rightPx: number];
  /** The chosen stop, or nothing for the truck itself. Absent if another row is chosen. */
  active?: string;
  /** What is searched for, in lower case. */
  sought: string;
}

/** Orders' names tend to differ at the end, so that is what is kept. */
function labelWithin(order: string, width: number): string | undefined {
  const [letters, room] = [[...order], Math.floor((width - LABEL_PX.inset) / LABEL_PX.letter)];
  if (letters.length <= room) return order;
  return room > 2 ? `…${letters.slice(1 - room).join("")}` : undefined;
}

function StopChip(props: { truck: string; chip: Chip; isActive: boolean; isFound: boolean }): VNode {
  const { truck, chip, isActive, isFound } = props;
  const { order, action, done, locked, lateSeconds, turn } = chip.stop;
  const press = (event: PointerEvent): void => {
    choose(truck, chip.id);
    if (!done) startDrag(event, { order, truck, stop: chip.stop });
  };
  const text = stopText(chip.stop);
  const looks = [done && "done", locked && "locked", lateSeconds !== undefined && "late", isFound && "found"];
  return (
    <div
      id={isActive ? ACTIVE_CELL : undefined}
      role="gridcell"
      class={joined(["stop", isLoading(action) ? "loads" : "unloads", ...looks], " ")}
      style={{ left: `${chip.left}px`, maxWidth: `${chip.width}px` }}
      title={text}
      aria-label={text}
      aria-selected={isActive}
      data-turn={turn}
      onPointerDown={press}
    >
      {labelWithin(order, chip.width)}
    </div>
  );
}

export function TruckRow({ id, index, truck, scale, now, drawn, active, sought }: RowProps): VNode {
  const isDrawn = (left: number, right: number): boolean => right >= drawn[0] && left <= drawn[1];
  const chips = chipsOf(truck?.stops ?? [], scale, now);
  const isTruckActive = active !== undefined && !chips.some((chip): boolean => chip.id === active);
  const notes = joined(truck ? truckNotes(truck) : [], " · ");
  const press = ({ target }: PointerEvent): void => {
    if (!(target as Element).closest(".stop")) choose(id);
  };
  return (
    <div
      role="row"
      class={joined(["plan-row", active !== undefined && "chosen", truck && truck.plan !== "live" && "unheard"], " ")}
      style={{ top: `${HEAD_PX + index * ROW_PX}px`, height: `${ROW_PX}px` }}
      aria-rowindex={index + 1}
      aria-busy={!truck}
      data-truck={id}
      onPointerDown={press}
    >
      <div
        id={isTruckActive ? ACTIVE_CELL : undefined}
        role="rowheader"
        style={{ width: `${NAME_PX}px` }}
        title={joined([id, notes], " · ")}
      >
        <strong>
          <TruckMark id={id} />
          <span>{id}</span>
          {truck?.locked && <Icon name="lock" />}
        </strong>
        <small class={truck?.condition === "broken" ? "bad" : "faint"}>{notes}</small>
      </div>
      <div class="lane">
        {truck?.spans.map((span): VNode | false => {
          const [left, right] = [pxAt(scale, span.from), pxAt(scale, span.until)];
          return (
            isDrawn(left, right) && (
              <i
                class={`span ${span.kind} ${span.done ? "done" : ""}`}
                style={{ left: `${left}px`, width: `${right - left}px` }}
                onPointerEnter={({ currentTarget }): void => currentTarget.setAttribute("title", spanText(span))}
              />
            )
          );
        })}
        {chips
          .filter((chip): boolean => chip.id === active || isDrawn(chip.left, chip.left + chip.width))
          .map(
            (chip): VNode => (
              <StopChip
                key={chip.id}
                truck={id}
                chip={chip}
                isActive={chip.id === active}
                isFound={sought !== "" && chip.stop.order.toLowerCase().includes(sought)}
              />
            ),
          )}
      </div>
    </div>
  );
}
