import { DAY_SECONDS } from "@haulbid/shared/model/zone";
import type { VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { may } from "../state/session.ts";
import { openDialog } from "../state/view.ts";
import { boardWords } from "../text/board.ts";
import { joined, timeZone } from "../text/format.ts";
import { Button } from "../ui/button.tsx";
import { Search } from "../ui/fields.tsx";
import { LinkTo } from "../ui/panel.tsx";
import { DragMarks } from "./drag.tsx";
import { Grid } from "./grid.tsx";
import { type Offer, offersFor } from "./offers.tsx";
import { LoadingListDialog, RunSheetDialog } from "./papers.tsx";
import { boardSearch, type Chosen, chosen, chosenDay, chosenHours, HOURS_IN_VIEW, hoursInView, plan } from "./state.ts";
import { boardZone } from "./times.ts";
import { stopText, truckNotes } from "./words.ts";

const DAYS = { min: "2000-01-01", max: "2999-12-31" };

function Tools(): VNode {
  const words = boardWords();
  const day = chosenDay.value || plan.value?.day || "";
  const input = useRef<HTMLInputElement>(null);
  const chooseDay = (date: string): void => {
    chosenDay.value = date;
  };
  const stepDay = (by: number): void => {
    if (day) chooseDay(new Date(Date.parse(day) + by * DAY_SECONDS * 1000).toISOString().slice(0, 10));
  };
  const takeTyped = (): void => {
    if (input.current?.value && input.current.validity.valid) chooseDay(input.current.value);
  };
  const zoom = (by: number): void => {
    chosenHours.value = HOURS_IN_VIEW[HOURS_IN_VIEW.indexOf(hoursInView.value) + by] ?? hoursInView.value;
  };
  // A date that is half typed must outlast the next answer, so the input is set only when the day changes.
  useLayoutEffect((): void => {
    if (input.current && input.current.value !== day) input.current.value = day;
  }, [day]);
  return (
    <div class="plan-tools">
      <Button icon="back" label={words.dayBefore} onClick={(): void => stepDay(-1)} />
      <input ref={input} type="date" aria-label={words.day} {...DAYS} onChange={takeTyped} />
      <Button icon="forward" label={words.dayAfter} onClick={(): void => stepDay(1)} />
      <Button onClick={(): void => chooseDay("")}>{words.today}</Button>
      <Search label={words.search} text={boardSearch} />
      <Button icon="minus" label={words.zoomOut} onClick={(): void => zoom(-1)} />
      <Button icon="plus" label={words.zoomIn} onClick={(): void => zoom(1)} />
    </div>
  );
}

/** The focus goes to the board first, so that a dialog gives it back there and not to a button that may have gone. */
function openFromBoard(dialog: VNode): void {
  document.querySelector<HTMLElement>(".plan-grid")?.focus();
  openDialog(dialog);
}

function Actions({ what, day }: { what: Chosen; day: string }): VNode {
  const [{ truck, stop }, words] = [what, boardWords()];
  const offers = Object.entries(offersFor(what)) as [Offer, VNode | false][];
  const papers = {
    runSheet: <RunSheetDialog truck={truck.id} day={day} />,
    loadingList: <LoadingListDialog truck={truck.id} day={day} />,
  };
  const text = stop ? stopText(stop) : joined(truckNotes(truck), " · ");
  return (
    <>
      <p title={text}>
        <LinkTo kind="truck" id={truck.id} /> {text}
      </p>
      <div class="buttons">
        {offers.map(
          ([name, dialog]): VNode | false =>
            dialog && (
              <Button key={name} needs="plan.move" onClick={(): void => openFromBoard(dialog)}>
                {words[name]}
              </Button>
            ),
        )}
        {!stop &&
          (["runSheet", "loadingList"] as const).map(
            (name): VNode => (
              <Button key={name} icon="print" onClick={(): void => openFromBoard(papers[name])}>
                {words[name]}
              </Button>
            ),
          )}
      </div>
    </>
  );
}

function ChosenBar(): VNode {
  const [what, day, words] = [chosen.value, plan.value?.day, boardWords()];
  return (
    <section class="plan-chosen">
      {what && day ? (
        <Actions what={what} day={day} />
      ) : (
        <p class="faint">{may("plan.move") ? words.chooseHint : words.chooseToRead}</p>
      )}
    </section>
  );
}

function Legend(): VNode {
  const words = boardWords();
  const zone = boardZone.value;
  return (
    <footer class="plan-legend hint">
      <ul>
        {(["drive", "work", "wait", "pause", "en-route"] as const).map(
          (kind): VNode => (
            <li key={kind}>
              <i class={`span ${kind === "pause" ? "break" : kind}`} />
              {words.legend[kind]}
            </li>
          ),
        )}
        {(["loads", "unloads", "locked", "late", "done"] as const).map(
          (look): VNode => (
            <li key={look}>
              <i class={`stop ${look === "unloads" ? "" : "loads"} ${look}`} />
              {words.legend[look]}
            </li>
          ),
        )}
        {zone && zone !== timeZone() && <li class="badge warn">{words.inZone(zone)}</li>}
      </ul>
      <p>{may("plan.move") ? words.keys : words.keysToRead}</p>
    </footer>
  );
}

export function Board(): VNode {
  return (
    <div class="board">
      <Tools />
      <Grid />
      <ChosenBar />
      <Legend />
      <DragMarks />
    </div>
  );
}
