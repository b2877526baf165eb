import type { LoadingList, LoadingVisit, PaperHead, RunSheet, SheetStop } from "../../../features/board/papers.ts";
import { type Column, facts, indented, type Line, table, toned } from "./layout.ts";
import { type Clock, clockOf, JOB_WORDS, PLAN_NOTES, SPAN_WORDS, stopTime } from "./plan-text.ts";
import { amount, counted, duration, joined, measures } from "./wording.ts";

function headLines(title: string, paper: PaperHead): Line[] {
  const { truck, day, timeZone, driver, now, plan, locked } = paper;
  const standing = joined([clockOf(paper)(now), PLAN_NOTES[plan], !locked && "not locked, so trading may change it"]);
  return [
    [toned("strong", `${title} of ${truck} for ${day}`), ` (${timeZone})`],
    ...facts([
      ["Driver", driver],
      ["Plan as of", standing],
    ]),
  ];
}

function nothing({ plan }: PaperHead, text: string): Line[] {
  return plan === "unknown" ? [] : [[], [text]];
}

function stopLines(stop: SheetStop, clock: Clock): Line[] {
  const { action, order, pieces, place = "", leavesAt, windows = [], due, lateSeconds } = stop;
  const open = windows.map(({ opens, closes }): string =>
    joined([opens !== undefined && `from ${clock(opens)}`, closes !== undefined && `until ${clock(closes)}`], " "),
  );
  const details = facts([
    ["Leave at", leavesAt === undefined ? undefined : clock(leavesAt)],
    ["Address", stop.address],
    ["Customer", stop.customer],
    ["Contact", joined([stop.contact, stop.phone])],
    ["Cargo", joined([stop.goods, counted(pieces, "piece"), measures(stop.load)])],
    ["Window", joined([...open, due !== undefined && `due ${clock(due)}`])],
    ["Late", lateSeconds ? toned("bad", duration(lateSeconds)) : undefined],
    ["Note", stop.note?.replace(/\s*\n\s*/g, " ")],
  ]);
  return [
    [toned("strong", stopTime(stop, clock)), `  ${JOB_WORDS[action]} ${order} at ${place}`],
    ...indented(details),
  ];
}

export function sheetLines(sheet: RunSheet): Line[] {
  const { stops, pauses, home } = sheet;
  const clock = clockOf(sheet);
  const between = (from: number, until: number, what: string): [number, Line[]] => [
    from,
    [[toned("strong", `${clock(from)} to ${clock(until)}`), `  ${what}`]],
  ];
  const entries = [
    ...stops.map((stop): [number, Line[]] => [stop.done ? 0 : (stop.start ?? sheet.until), stopLines(stop, clock)]),
    ...pauses.map(({ kind, from, until }) => between(from, until, SPAN_WORDS[kind])),
    ...(home ? [between(home.from, home.until, `drive to base at ${home.place}`)] : []),
  ].sort(([a], [b]): number => a - b);
  const body =
    stops.length > 0 ? entries.flatMap(([, lines]): Line[] => [[], ...lines]) : nothing(sheet, "It has no stops.");
  return [...headLines("Run sheet", sheet), ...body];
}

const ITEM_COLUMNS: Column<LoadingVisit["items"][number]>[] = [
  { title: "Drop", cell: ({ drop }) => String(drop ?? ""), numeric: true },
  { title: "Order", cell: ({ order }) => order },
  { title: "Pieces", cell: ({ pieces }) => amount(pieces), numeric: true },
  { title: "Load", cell: ({ load }) => measures(load) },
  { title: "Goods", cell: ({ goods }) => goods ?? "" },
  { title: "Goes to", cell: ({ customer, to, address }) => joined([customer, address ?? to]) },
  { title: "Note", cell: ({ note }) => note?.replace(/\s*\n\s*/g, " ") ?? "" },
];

/** Nothing on a paper is cut short. */
export function loadingLines(list: LoadingList): Line[] {
  const clock = clockOf(list);
  const visits = list.visits.flatMap(({ place, address, start, items }): Line[] => [
    [],
    [
      toned("strong", start === undefined ? "no road" : clock(start)),
      `  ${joined([place, address])}: load in this order`,
    ],
    ...indented(table(ITEM_COLUMNS, items)),
  ]);
  return [
    ...headLines("Loading list", list),
    ...(visits.length > 0 ? visits : nothing(list, "It has nothing more to load.")),
  ];
}
