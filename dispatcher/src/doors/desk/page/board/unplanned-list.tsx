import type { VNode } from "preact";
import type { Unplanned } from "../../../../features/board/unplanned.ts";
import { may } from "../state/session.ts";
import { openDialog, show, subject } from "../state/view.ts";
import { boardWords } from "../text/board.ts";
import { joined, whole } from "../text/format.ts";
import { measures } from "../text/measures.ts";
import { sentence } from "../text/reasons.ts";
import { t } from "../text/words.ts";
import { Button } from "../ui/button.tsx";
import { RowList } from "../ui/row-list.tsx";
import { Empty, Loading } from "../ui/states.tsx";
import { startDrag } from "./drag.tsx";
import { MoveDialog } from "./move-dialog.tsx";
import { plan } from "./state.ts";
import { boardMoment } from "./times.ts";

type Row = Unplanned & { id: string };

function Lines({ row, day }: { row: Row; day: number }): VNode {
  const { order, from, to, load, deadline, callAt, why, handOver } = row;
  const state = why ? "held" : callAt === undefined ? "open" : "later";
  const facts = joined([measures(load), why && sentence(why)], " · ");
  return (
    <>
      <div data-order={order}>
        <strong>{order}</strong>
        {handOver && <span class="badge warn">{t().partStates.left}</span>}
        <span class={`badge ${state}`}>{t().orderStates[state]}</span>
      </div>
      <div>
        <span>
          {from} → {to}
        </span>
        {deadline !== undefined && <time>{t().times.due(boardMoment(deadline, day))}</time>}
      </div>
      <div class="faint">
        <span title={facts}>{facts}</span>
      </div>
    </>
  );
}

const orderIn = (row: Element | null): string | undefined =>
  row?.querySelector<HTMLElement>("[data-order]")?.dataset.order;

function press(event: PointerEvent): void {
  const order = orderIn((event.target as Element).closest(".row"));
  if (order !== undefined) startDrag(event, { order });
}

function takeKey(event: KeyboardEvent): void {
  const order = orderIn((event.target as Element).querySelector(".row.active"));
  if (event.code !== "KeyM" || event.ctrlKey || event.metaKey || order === undefined || !may("plan.move")) return;
  event.preventDefault();
  openDialog(<MoveDialog order={{ id: order }} />);
}

/** It stands in for the list of orders while the board is open. */
export function UnplannedList(): VNode {
  const [words, day] = [boardWords(), plan.value];
  const rows = (day?.unplanned ?? []).map(
    (one, index): Row => ({ ...one, id: one.handOver ? `${one.order} ${index}` : one.order }),
  );
  const more = (day?.unplannedCount ?? 0) - rows.length;
  return (
    // biome-ignore lint/a11y/noStaticElementInteractions: it only hears the events of its list
    <div class="unplanned" onPointerDown={press} onKeyDown={takeKey}>
      <header>
        <div>
          <h3>{joined([words.unplanned, day && whole(day.unplannedCount)], " · ")}</h3>
          {may("plan.move") && rows.length > 0 && <p class="hint">{words.unplannedHint}</p>}
        </div>
        <Button icon="plus" label={t().newOrder} needs="order.add" onClick={(): void => show({ kind: "new-order" })} />
      </header>
      {!day && <Loading />}
      {day && rows.length === 0 && <Empty icon="check" title={words.allPlanned} />}
      {day && rows.length > 0 && (
        <RowList
          label={words.unplanned}
          rows={rows}
          selected={subject.value?.kind === "order" ? subject.value.id : undefined}
          onSelect={({ order }): void => show({ kind: "order", id: order })}
        >
          {(row): VNode => <Lines row={row} day={day.from} />}
        </RowList>
      )}
      {more > 0 && <p class="hint">{words.moreUnplanned(whole(more))}</p>}
    </div>
  );
}
