import type { FleetEvent } from "../../../features/orders/commands.ts";
import { alertLine } from "../text/alert-text.ts";
import { eventSummary } from "../text/event-text.ts";
import { clockText, orderCounts, totalsLines, truckCounts } from "../text/fleet-text.ts";
import { type Line, paint, type Span, table, toned } from "../text/layout.ts";
import { orderTable } from "../text/order-text.ts";
import { roadTable } from "../text/road-text.ts";
import { truckTable } from "../text/truck-text.ts";
import { amount, moment } from "../text/wording.ts";
import type { Snapshot } from "./snapshot.ts";

export interface FrameOptions {
  columns: number;
  rows: number;
  colour: boolean;
  title: string;
  /** A last line, such as which key quits. */
  hint?: string;
  /** Why the snapshot is no longer fresh. It takes the hint's place. */
  outage?: string;
}

interface Section {
  title: string;
  summary: string;
  /** How many items the snapshot has, and how many the fleet has. */
  count: number;
  total: number;
  /** Lines that it takes beside its items: its title, and any column titles. */
  overhead: number;
  lines(count: number): Line[];
}

function eventTable(events: FleetEvent[], now: number, width: number): Line[] {
  const columns = [
    { title: "", numeric: true, cell: ({ time }: FleetEvent): Span => toned("faint", moment(time, now)) },
    { title: "", cell: ({ order }: FleetEvent): Span => order },
    { title: "", cell: eventSummary },
  ];
  return table(columns, events, width).slice(1);
}

function sectionsOf({ status, trucks, roads, alerts, alertCount, orders, events }: Snapshot, width: number): Section[] {
  const { now } = status;
  const closedRoads: Section = {
    title: "Roads",
    summary: `${amount(roads.length)} closed`,
    count: roads.length,
    total: roads.length,
    overhead: 2,
    lines: (count): Line[] => roadTable(roads.slice(0, count), now, width),
  };
  const raised: Section = {
    title: "Alerts",
    summary: `${amount(alertCount)}; \`haulbid alert list\` says what to do`,
    count: alerts.length,
    total: alertCount,
    overhead: 1,
    lines: (count): Line[] => alerts.slice(0, count).map((alert): Line => alertLine(alert, now)),
  };
  return [
    ...(alerts.length > 0 ? [raised] : []),
    {
      title: "Trucks",
      summary: truckCounts(status),
      count: trucks.length,
      total: status.trucks.total,
      overhead: 2,
      lines: (count): Line[] => truckTable(trucks.slice(0, count), now, width),
    },
    ...(roads.length > 0 ? [closedRoads] : []),
    {
      title: "Orders",
      summary: orderCounts(status),
      count: orders.length,
      total: Object.values(status.orders).reduce((sum, count): number => sum + count, 0),
      overhead: 2,
      lines: (count): Line[] => orderTable(orders.slice(0, count), now, width),
    },
    {
      title: "Auctions and trades",
      summary: events.length > 0 ? "newest first" : "none yet",
      count: events.length,
      total: 0,
      overhead: 1,
      lines: (count): Line[] => eventTable(events.slice(0, count), now, width),
    },
  ];
}

/** Deals the rows out one at a time, so that what a short section leaves goes to the others. */
function shareRows(sections: Section[], rows: number): number[] {
  const shares = sections.map((): number => 0);
  let left = sections.reduce((free, { overhead }): number => free - overhead, rows);
  for (let round = 0; round < rows; round++) {
    sections.forEach(({ count }, index): void => {
      if (round < count && left-- > 0) shares[index]++;
    });
  }
  return shares;
}

function sectionLines({ title, summary, total, lines }: Section, count: number): Line[] {
  const shown = count < total ? toned("faint", `  (${amount(count)} shown)`) : "";
  return [[toned("strong", title), `  ${summary}`, shown], ...(count > 0 ? lines(count) : [])];
}

/** Below this height, no row is spent on the space between sections. */
const ROOMY_ROWS = 22;

/** One screen: exactly `rows` lines, none wider than `columns`. */
export function renderFrame(
  snapshot: Snapshot,
  { columns, rows, colour, title, hint, outage }: FrameOptions,
): string[] {
  const { status } = snapshot;
  const header = [[toned("strong", title), `  ${clockText(status)}`], ...totalsLines(status)];
  const last = outage === undefined ? hint && toned("faint", hint) : toned("bad", outage);
  const footer: Line[] = last ? [[last]] : [];
  const gap: Line[] = rows >= ROOMY_ROWS ? [[]] : [];
  const sections = sectionsOf(snapshot, columns);
  const shares = shareRows(sections, rows - header.length - footer.length - gap.length * sections.length);
  const body = [
    ...header,
    ...sections.flatMap((section, index): Line[] => [...gap, ...sectionLines(section, shares[index])]),
  ];
  const filled = Array.from({ length: Math.max(0, rows - footer.length) }, (_, row): Line => body[row] ?? []);
  return [...filled, ...footer].slice(0, rows).map((line): string => paint(line, { width: columns, colour }));
}
