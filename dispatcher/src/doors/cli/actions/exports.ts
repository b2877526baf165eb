import { writeFileSync } from "node:fs";
import { fileError } from "@haulbid/shared/input/text-file";
import type { OrderState } from "../../../core/ledger/records.ts";
import type { Page } from "../../../core/paging.ts";
import type { CsvArguments } from "../../../features/sheets/exports/csv.ts";
import type { DatedBy } from "../../../features/sheets/exports/dated-by.ts";
import type { RouteCollection, RouteFeature } from "../../../features/sheets/exports/route-export.ts";
import type { FilePage } from "../../../features/sheets/report.ts";
import { type PeriodFlags, periodOf, zoneOf } from "../input/sheet-flags.ts";
import { parseNames } from "../input/values.ts";
import type { Operator } from "../operator.ts";
import type { OperatorFlags } from "../options.ts";
import { withOperator } from "./requests.ts";

type Flags = OperatorFlags & { out?: string; truck?: string };
export type CsvFlags = Flags & PeriodFlags & { separator?: CsvArguments["separator"]; state?: string[] };
type CsvRequest = Partial<Omit<CsvArguments, "cursor">> & { cursor?: string };

export async function allPages<Result extends Page>(read: (cursor?: string) => Promise<Result>): Promise<Result[]> {
  const pages = [await read()];
  for (let cursor = pages[0].nextCursor; cursor !== undefined; cursor = pages.at(-1)?.nextCursor) {
    pages.push(await read(cursor));
  }
  return pages;
}

/** Called once all is in, so that a failure leaves no half file. */
export function write(text: string, out: string | undefined): void {
  try {
    if (out === undefined) process.stdout.write(text);
    else writeFileSync(out, text);
  } catch (error) {
    throw fileError("write", out ?? "standard output", error);
  }
}

export async function writeCsv(read: (cursor?: string) => Promise<FilePage>, out: string | undefined): Promise<void> {
  write((await allPages(read)).map(({ text }): string => text).join(""), out);
}

export function exportCsv(
  flags: CsvFlags,
  read: (operator: Operator, request: CsvRequest) => Promise<FilePage>,
): Promise<void> {
  const timeZone = zoneOf(flags);
  return withOperator(flags, async (operator): Promise<void> => {
    const period = periodOf(flags, (await operator.run("fleet.status", {})).now);
    const request = { ...period, timeZone, separator: flags.separator };
    await writeCsv((cursor): Promise<FilePage> => read(operator, { ...request, cursor }), flags.out);
  });
}

export function exportOrders({ datedBy, ...flags }: CsvFlags & { datedBy?: DatedBy }): Promise<void> {
  const states = flags.state && (parseNames(flags.state) as OrderState[]);
  return exportCsv(
    flags,
    (operator, request): Promise<FilePage> => operator.run("order.export", { ...request, states, datedBy }),
  );
}

export function exportTrips({ truck, ...flags }: CsvFlags): Promise<void> {
  return exportCsv(flags, (operator, request): Promise<FilePage> => operator.run("trip.export", { ...request, truck }));
}

export function exportRoutes({ truck, out, ...flags }: Flags): Promise<void> {
  return withOperator(flags, async (operator): Promise<void> => {
    const pages = await allPages((cursor): Promise<RouteCollection> => operator.run("route.export", { truck, cursor }));
    const features = pages.flatMap((page): RouteFeature[] => page.features);
    write(`${JSON.stringify({ type: "FeatureCollection", features })}\n`, out);
  });
}
