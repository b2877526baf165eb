import type { VNode } from "preact";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { link, now } from "../state/fleet.ts";
import { recall, remember } from "../state/kept.ts";
import { boardWords } from "../text/board.ts";
import { language } from "../text/language.ts";
import { t } from "../text/words.ts";
import { Empty, Failure, Loading } from "../ui/states.tsx";
import { chipsOf, fittingHours, HEAD_PX, NAME_PX, pxAt, ROW_PX, type Scale } from "./geometry.ts";
import { openChosen, takeBoardKey } from "./keys.ts";
import {
  boardSearch,
  choose,
  chosen,
  chosenHours,
  chosenStop,
  chosenTruck,
  hoursInView,
  plan,
  truckIds,
} from "./state.ts";
import { boardClock } from "./times.ts";
import { ACTIVE_CELL, TruckRow } from "./truck-row.tsx";
import { usePlan } from "./use-plan.ts";

const HOUR = 3600;
/** What is drawn, and read, moves on in steps of this many rows and pixels, with one step to spare on each side. */
const STEP = { rows: 4, px: 300 };
const LEAST_TICK_PX = 64;
const TICK_SECONDS = [600, 1800, HOUR, 2 * HOUR, 3 * HOUR, 6 * HOUR];
const MORNING_SECONDS = 6 * HOUR;
const MARGIN_PX = 24;

function NowLine({ scale }: { scale: Scale }): VNode | null {
  if (now.value < scale.from || now.value >= scale.until) return null;
  return <div class="now-line" style={{ left: `${NAME_PX + Math.round(pxAt(scale, now.value))}px` }} />;
}

function Hours({ scale, tick }: { scale: Scale; tick: number }): VNode {
  const times = Array.from({ length: Math.ceil((scale.until - scale.from) / tick) }, (_, at) => scale.from + at * tick);
  return (
    <div class="plan-hours" style={{ height: `${HEAD_PX}px` }} aria-hidden="true">
      <span style={{ width: `${NAME_PX}px` }} />
      {times.map(
        (time): VNode => (
          <time key={time} style={{ left: `${NAME_PX + pxAt(scale, time)}px` }}>
            {boardClock(time)}
          </time>
        ),
      )}
    </div>
  );
}

/** A row is drawn again only when its own truck, or the scale, has changed. */
function SteadyRow(props: Parameters<typeof TruckRow>[0]): VNode {
  const { index, truck, scale, drawn, active, sought } = props;
  return useMemo((): VNode => <TruckRow {...props} />, [index, truck, scale, ...drawn, active, sought, language.value]);
}

/** The scroll position that shows a stretch, and is otherwise the nearest to the present one. */
function revealing(scrolled: number, room: number, from: number, until: number): number {
  return Math.min(from, Math.max(scrolled, until - room));
}

/** All trucks on one timeline. It draws, and asks for, only those in view. */
export function Grid(): VNode {
  const box = useRef<HTMLDivElement>(null);
  const [size, setSize] = useState({ width: 0, height: 0 });
  const [rowStep, setRowStep] = useState(0);
  const [pxStep, setPxStep] = useState(0);
  const [ids, day] = [truckIds.value, plan.value];
  const rowsInView = Math.max(1, Math.floor((size.height - HEAD_PX) / ROW_PX));
  const count = rowsInView + 3 * STEP.rows;
  const first = Math.max(0, Math.min(ids.length - count, (rowStep - 1) * STEP.rows));
  const inView = ids.slice(first, first + count);
  const chosenRow = ids.indexOf(chosenTruck.value);
  const error = usePlan([...new Set([...inView, ...(chosenRow < 0 ? [] : [chosenTruck.value])])]);

  const laneWidth = Math.max(STEP.px, size.width - NAME_PX);
  const pxPerSecond = laneWidth / (Number(hoursInView.value) * HOUR);
  const scale = useMemo(
    (): Scale | undefined => (day && size.width > 0 ? { from: day.from, until: day.until, pxPerSecond } : undefined),
    [day?.from, day?.until, pxPerSecond, size.width],
  );

  useLayoutEffect((): (() => void) => {
    const observer = new ResizeObserver(([{ contentRect }]): void => setSize(contentRect));
    observer.observe(box.current as Element);
    return (): void => observer.disconnect();
  }, []);
  // Once, on the first plan that is seen: a scale that followed the plan would move under the pointer.
  const hasFitted = useRef(false);
  useLayoutEffect((): void => {
    if (!day?.trucks.size || size.width === 0 || hasFitted.current) return;
    hasFitted.current = true;
    chosenHours.value ||= fittingHours(
      [...day.trucks.values()].map(({ stops }) => stops),
      laneWidth,
    );
  }, [day, size.width]);
  // The time at the left edge stays as the scale changes, and over a reload.
  useLayoutEffect((): void => {
    if (!scale || !day) return;
    const [keptDay, keptSeconds, keptTop] = recall("board-scroll")?.split(" ") ?? [];
    const isToday = day.now >= day.from && day.now < day.until;
    const usual = isToday ? day.now - day.from - (Number(hoursInView.value) * HOUR) / 6 : MORNING_SECONDS;
    box.current?.scrollTo((keptDay === day.day ? Number(keptSeconds) : usual) * pxPerSecond, Number(keptTop ?? 0));
  }, [scale, ids.length === 0]);
  const noteScroll = (): void => {
    const { scrollTop, scrollLeft } = box.current as HTMLElement;
    setRowStep(Math.floor(scrollTop / ROW_PX / STEP.rows));
    setPxStep(Math.floor(scrollLeft / STEP.px));
    if (day && scale && ids.length > 0) remember("board-scroll", `${day.day} ${scrollLeft / pxPerSecond} ${scrollTop}`);
  };
  const revealChosen = (): void => {
    const [grid, top] = [box.current as HTMLElement, truckIds.value.indexOf(chosenTruck.value) * ROW_PX];
    grid.scrollTop = revealing(grid.scrollTop, size.height - HEAD_PX, top, top + ROW_PX);
    const chips = scale && day ? chipsOf(chosen.value?.truck.stops ?? [], scale, day.now) : [];
    const chip = chips.find(({ id }): boolean => id === chosenStop.value);
    if (chip)
      grid.scrollLeft = revealing(
        grid.scrollLeft,
        laneWidth,
        chip.left - MARGIN_PX,
        chip.left + chip.width + MARGIN_PX,
      );
  };
  const takeKey = (event: KeyboardEvent): void => {
    takeBoardKey(event, rowsInView);
    if (event.defaultPrevented) revealChosen();
  };
  const chooseFirstInView = (): void => {
    const top = ids[Math.ceil((box.current?.scrollTop ?? 0) / ROW_PX)];
    if (!ids.includes(chosenTruck.value) && top !== undefined) choose(top);
  };

  const tick = TICK_SECONDS.find((seconds): boolean => seconds * pxPerSecond >= LEAST_TICK_PX) ?? 6 * HOUR;
  const drawn: [number, number] = [(pxStep - 1) * STEP.px, (pxStep + 2) * STEP.px + laneWidth];
  const isEmpty = ids.length === 0 && link.value !== "loading";
  return (
    <>
      {link.value === "live" && <Failure error={error} />}
      {/* biome-ignore lint/a11y/useSemanticElements: a table cannot place its cells by time */}
      <div
        ref={box}
        class="plan-grid"
        role="grid"
        tabIndex={0}
        aria-label={boardWords().views.board}
        aria-rowcount={ids.length}
        aria-activedescendant={ACTIVE_CELL}
        onScroll={noteScroll}
        onKeyDown={takeKey}
        onFocus={chooseFirstInView}
        onDblClick={(): void => chosen.value && openChosen(chosen.value)}
      >
        {isEmpty && boardSearch.value && <Empty icon="search" title={t().nothingFound} />}
        {isEmpty && !boardSearch.value && <Empty icon="truck" title={t().noTrucks} />}
        {!isEmpty && !scale && !error && <Loading />}
        {!isEmpty && scale && day && (
          <div
            class="plan-sheet"
            style={{
              width: `${NAME_PX + Math.floor(pxAt(scale, scale.until))}px`,
              height: `${HEAD_PX + ids.length * ROW_PX}px`,
              "--tick": `${tick * pxPerSecond}px`,
            }}
          >
            <Hours scale={scale} tick={tick} />
            {inView.map(
              (id, offset): VNode => (
                <SteadyRow
                  key={id}
                  id={id}
                  index={first + offset}
                  truck={day.trucks.get(id)}
                  scale={scale}
                  now={day.now}
                  drawn={drawn}
                  active={id === chosenTruck.value ? chosenStop.value : undefined}
                  sought={boardSearch.value.trim().toLowerCase()}
                />
              ),
            )}
            <NowLine scale={scale} />
          </div>
        )}
      </div>
    </>
  );
}
