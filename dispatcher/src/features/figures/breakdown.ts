import { setImmediate as nextTurn } from "node:timers/promises";
import { DAY_SECONDS } from "@haulbid/shared/model/zone";
import * as z from "zod";
import { command } from "../../core/command.ts";
import type { DispatcherContext } from "../../core/context.ts";
import { driverAt } from "../../core/ledger/drivers.ts";
import {
  addTo,
  type Bearer,
  GROUPINGS,
  type Group,
  type Grouping,
  groupsOf,
  NO_SUMS,
  nextEntryTime,
  type Sums,
} from "../../core/ledger/sums.ts";
import { type Page, pageFields, pageOf } from "../../core/paging.ts";
import { kmOf } from "../trucks/legs-under-way.ts";
import { periodFields } from "./period.ts";
import { legsIn, type Tally, tallyOf } from "./tally.ts";

export interface FiguresRow extends Tally {
  /** A "shared" row has the kilometres, hours and costs that belong to no one customer. */
  kind: Bearer;
  /** Absent for orders with no customer, trucks with no driver, and the shared row. */
  name?: string;
}

export interface Breakdown {
  /** By name, with subcontractors and the shared row last. They add up to `total`. */
  rows: FiguresRow[];
  total: Tally;
}

interface Account extends Pick<Group, "kind" | "name"> {
  sums: Sums;
  kmUnderWay: number;
}

export const grouping = z.enum(GROUPINGS);

function bearerOfLeg({ ledger, clock }: DispatcherContext, by: Grouping, truck: string): Group {
  if (by === "customer") return { kind: "shared", name: null };
  return { kind: by, name: by === "truck" ? truck : driverAt(ledger, truck, clock.now()) };
}

export async function breakdownOf(
  context: DispatcherContext,
  { by, from, until }: { by: Grouping; from: number; until: number },
): Promise<Breakdown> {
  const { ledger } = context;
  const [accounts, total] = [new Map<string, Account>(), { ...NO_SUMS }];
  const accountOf = ({ kind, name }: Group): Account => {
    const key = `${kind} ${name ?? ""}`;
    const account = accounts.get(key) ?? { kind, name: name || null, sums: { ...NO_SUMS }, kmUnderWay: 0 };
    accounts.set(key, account);
    return account;
  };
  // A day at a time, so that a long period holds up no auction. Empty days cost nothing, so any length will do.
  for (let start = nextEntryTime(ledger, from); start < until; ) {
    const end = Math.min(until, start + DAY_SECONDS);
    for (const group of groupsOf(ledger, by, start, end)) {
      addTo(accountOf(group).sums, group);
      addTo(total, group);
    }
    start = nextEntryTime(ledger, end);
    if (start < until) await nextTurn();
  }
  const legs = legsIn(context, from, until);
  for (const [truck, km] of legs) accountOf(bearerOfLeg(context, by, truck)).kmUnderWay += km;
  const rank = ({ kind, name }: Account): number => 2 * Number(kind !== by) + Number(name === null);
  const { compare } = new Intl.Collator("en", { numeric: true });
  const rows = [...accounts.values()]
    .sort((a, b): number => rank(a) - rank(b) || compare(a.name ?? "", b.name ?? ""))
    .map(({ kind, name, sums, kmUnderWay }): FiguresRow => {
      return { kind, name: name ?? undefined, ...tallyOf(sums, kmUnderWay) };
    });
  return { rows, total: tallyOf(total, kmOf(legs)) };
}

export const figuresList = command({
  about: "A period's figures by customer, truck or driver. The rows of all pages add up to the fleet's.",
  role: "read-only",
  args: periodFields.safeExtend({ by: grouping, ...pageFields.shape }),
  async run(context, { limit, cursor, ...asked }): Promise<Breakdown & Page> {
    const { rows, total } = await breakdownOf(context, asked);
    const { items, nextCursor } = pageOf(rows, { limit, cursor });
    return { rows: items, total, nextCursor };
  },
});
