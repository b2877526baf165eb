import type { ComponentChildren, VNode } from "preact";
import type { LoadingVisit, PaperHead, RunSheet, SheetStop } from "../../../../features/board/papers.ts";
import { call } from "../state/api.ts";
import { type Query, useQuery } from "../state/use-query.ts";
import { closeDialog } from "../state/view.ts";
import { boardWords } from "../text/board.ts";
import { duration, joined } from "../text/format.ts";
import { measures } from "../text/measures.ts";
import { t } from "../text/words.ts";
import { Button } from "../ui/button.tsx";
import { Dialog } from "../ui/dialog.tsx";
import { Failure, Loading } from "../ui/states.tsx";
import { boardClock, boardDate, boardDateAndTime, boardMoment } from "./times.ts";
import { planNote, stopTime } from "./words.ts";

type Wanted = { truck: string; day: string };

function PaperDialog<Paper extends PaperHead>(props: {
  title: string;
  query: Query<Paper>;
  children(paper: Paper): ComponentChildren;
}): VNode {
  const [{ data, error }, words] = [props.query, boardWords()];
  return (
    <Dialog title={props.title} wide>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: a long paper is scrolled by the keys */}
      <div class="body paper" tabIndex={0}>
        <Failure error={error} />
        {!data && !error && <Loading />}
        {data && (
          <>
            <header>
              <p>
                <strong>{boardDate(data.from)}</strong>
                {data.driver && ` · ${words.paper.driver}: ${data.driver}`}
              </p>
              <p class="hint">
                {joined(
                  [
                    `${words.paper.asOf(boardDateAndTime(data.now))} (${data.timeZone})`,
                    planNote(data),
                    !data.locked && data.until > data.now && words.paper.unlocked,
                  ],
                  ". ",
                )}
              </p>
            </header>
            {props.children(data)}
          </>
        )}
      </div>
      <footer>
        <Button onClick={closeDialog}>{t().back}</Button>
        <Button look="primary" icon="print" disabled={!data} onClick={(): void => print()}>
          {words.paper.print}
        </Button>
      </footer>
    </Dialog>
  );
}

/** A cell of a bold line and those of the others that have any text. */
function Cell({ head, lines = [] }: { head?: string; lines?: (string | false | undefined)[] }): VNode {
  return (
    <td>
      {head && <strong>{head}</strong>}
      {joined(lines, "\n")}
    </td>
  );
}

function Titles({ titles }: { titles: string[] }): VNode {
  return (
    <thead>
      <tr>
        {titles.map(
          (title): VNode => (
            <th key={title}>{title}</th>
          ),
        )}
      </tr>
    </thead>
  );
}

function StopRow({ stop, day }: { stop: SheetStop; day: number }): VNode {
  const { leavesAt, windows = [], due, lateSeconds } = stop;
  const [{ times }, at] = [t(), (time: number): string => boardMoment(time, day)];
  const open = windows.map(({ opens, closes }): string =>
    joined([opens !== undefined && times.opens(at(opens)), closes !== undefined && times.closes(at(closes))], " "),
  );
  const late = lateSeconds !== undefined && times.late(duration(lateSeconds));
  return (
    <tr class={stop.done && "done"}>
      <Cell head={stopTime(stop)} lines={[leavesAt !== undefined && boardWords().paper.leaves(at(leavesAt)), late]} />
      <Cell head={`${t().jobs[stop.action]} ${stop.order}`} lines={[stop.customer]} />
      <Cell head={stop.place} lines={[stop.address !== stop.place && stop.address, stop.contact, stop.phone]} />
      <Cell head={stop.goods} lines={[t().pieces(stop.pieces), measures(stop.load)]} />
      <Cell lines={[...open, due !== undefined && times.due(at(due))]} />
      <Cell lines={[stop.note]} />
      <td />
    </tr>
  );
}

function SheetTable({ sheet: { stops, pauses, home, from: day, until: dayEnd } }: { sheet: RunSheet }): VNode {
  const words = boardWords().paper;
  const between = (from: number, until: number, what: string): [number, VNode] => [
    from,
    <tr class="between">
      <td colSpan={7}>{`${boardMoment(from, day)} – ${boardMoment(until, day)} · ${what}`}</td>
    </tr>,
  ];
  const rows = [
    ...stops.map((stop): [number, VNode] => [
      stop.done ? 0 : (stop.start ?? dayEnd),
      <StopRow stop={stop} day={day} />,
    ]),
    ...pauses.map(({ kind, from, until }) => between(from, until, t().pauses.kinds[kind])),
    ...(home ? [between(home.from, home.until, `${boardWords().home}: ${home.place}`)] : []),
  ].sort(([a], [b]): number => a - b);
  return (
    <table class="run-sheet">
      <Titles titles={[words.time, words.job, words.where, words.cargo, words.window, t().note, words.signature]} />
      <tbody>{rows.map(([, row]): VNode => row)}</tbody>
    </table>
  );
}

export function RunSheetDialog(wanted: Wanted): VNode {
  const query = useQuery(() => call("plan.sheet", { truck: wanted.truck, day: wanted.day }), []);
  return (
    <PaperDialog title={`${boardWords().runSheet}: ${wanted.truck}`} query={query}>
      {(sheet): VNode | false =>
        sheet.stops.length > 0 ? (
          <SheetTable sheet={sheet} />
        ) : (
          sheet.plan !== "unknown" && <p>{boardWords().paper.noStops}</p>
        )
      }
    </PaperDialog>
  );
}

function VisitTable({ visit: { place, address, start, items } }: { visit: LoadingVisit }): VNode {
  const words = boardWords().paper;
  return (
    <table class="loading-list">
      <caption>
        {joined([start === undefined ? t().noRoad : boardClock(start), place, address !== place && address], " · ")}
      </caption>
      <Titles titles={[words.drop, words.order, words.cargo, words.goesTo, t().note, words.loaded]} />
      <tbody>
        {items.map(
          (item, index): VNode => (
            <tr key={index}>
              <Cell head={item.drop?.toString()} />
              <Cell head={item.order} lines={[item.customer]} />
              <Cell head={item.goods} lines={[t().pieces(item.pieces), measures(item.load)]} />
              <Cell head={item.to} lines={[item.address !== item.to && item.address]} />
              <Cell lines={[item.note]} />
              <td />
            </tr>
          ),
        )}
      </tbody>
    </table>
  );
}

export function LoadingListDialog(wanted: Wanted): VNode {
  const words = boardWords();
  const query = useQuery(() => call("plan.loading", { truck: wanted.truck, day: wanted.day }), []);
  return (
    <PaperDialog title={`${words.loadingList}: ${wanted.truck}`} query={query}>
      {({ visits, plan }): VNode => (
        <>
          {plan !== "unknown" && <p>{visits.length > 0 ? words.paper.lastFirst : words.paper.noLoading}</p>}
          {visits.map(
            (visit, index): VNode => (
              <VisitTable key={index} visit={visit} />
            ),
          )}
        </>
      )}
    </PaperDialog>
  );
}
