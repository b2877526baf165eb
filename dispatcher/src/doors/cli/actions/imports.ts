import { basename } from "node:path";
import { UserError } from "@haulbid/shared/input/errors";
import type { JobRequest, OrderRequest } from "@haulbid/shared/model/order-request";
import { Zone } from "@haulbid/shared/model/zone";
import { orderOptions, tableOptions } from "../../../features/sheets/arguments.ts";
import { PREVIEW_ROWS } from "../../../features/sheets/limits.ts";
import type { ReadOptions } from "../../../features/sheets/options.ts";
import type { OrderReport } from "../../../features/sheets/orders/import-orders.ts";
import type { PlaceReport } from "../../../features/sheets/places/import-places.ts";
import type { SheetPlace } from "../../../features/sheets/places/read-places.ts";
import type { Findings, ImportReport, Reading } from "../../../features/sheets/report.ts";
import { nameOf, readSheetFile, sendFile } from "../input/sheet-file.ts";
import { checkFlags, zoneOf } from "../input/sheet-flags.ts";
import type { Operator } from "../operator.ts";
import type { DataFlags } from "../options.ts";
import { orderTable, placeTable, refusalText, sourceLines, updateLines, warningTexts } from "../text/import-text.ts";
import type { Line } from "../text/layout.ts";
import { amount, counted, joined } from "../text/wording.ts";
import { statedColumns } from "./column-flags.ts";
import { outputWidth, printJson, printLines, warn } from "./output.ts";

type Flags = DataFlags &
  ReadOptions & {
    column?: string[];
    check?: boolean;
    dryRun?: boolean;
    remember?: boolean;
    replace?: boolean;
    update?: boolean;
  };

interface Import<Shown> {
  noun: string;
  read(bytes: Buffer): Promise<Reading<Shown>>;
  send(
    operator: Operator,
    args: { file?: string; upload?: string; name: string; check?: boolean },
  ): Promise<ImportReport<Shown> & Partial<Omit<OrderReport, "preview">>>;
  json(shown: Shown): unknown;
  table(shown: Shown[]): Line[];
}

export function requireSound(path: string, findings: Findings): void {
  for (const { code, message } of findings.notes) {
    warn(
      code === "remembered-columns" ? `${message} \`haulbid mapping forget ${findings.mapping}\` ends that.` : message,
    );
  }
  if (findings.problemCount > 0) throw new UserError(refusalText(nameOf(path), findings));
}

async function checkFile<Shown>(path: string, flags: Flags, job: Import<Shown>): Promise<void> {
  const reading = await job.read(await readSheetFile(path));
  requireSound(path, reading);
  const shown = reading.rows.map(({ item }): Shown => item);
  if (flags.json) return printJson(shown.map(job.json));
  const count = joined([
    counted(shown.length, job.noun),
    shown.length > PREVIEW_ROWS && `the first ${PREVIEW_ROWS} shown`,
  ]);
  const summary = `${count}. Nothing was imported; --dry-run also checks ids and places with the dispatcher.`;
  printLines([...sourceLines(reading), [], ...job.table(shown.slice(0, PREVIEW_ROWS)), [], [summary]]);
}

async function importFile<Shown>(path: string, flags: Flags, job: Import<Shown>): Promise<void> {
  if (flags.check) return checkFile(path, flags, job);
  const bytes = await readSheetFile(path);
  const { withOperator } = await import("./requests.ts");
  await withOperator(flags, async (operator): Promise<void> => {
    const report = await job.send(operator, {
      ...(await sendFile(operator, bytes)),
      name: basename(path),
      check: flags.dryRun,
    });
    if (flags.json) printJson(report);
    requireSound(path, report);
    for (const text of warningTexts(report)) warn(text);
    if (flags.json) return;
    if (!report.imported) printLines([...sourceLines(report), [], ...job.table(report.preview), []]);
    const {
      counts: { new: added, known },
      updates = [],
      updateCount = 0,
    } = report;
    printLines(updateLines(updates, updateCount, Date.now() / 1000));
    const updated = updateCount > 0 && `${report.imported ? "updated" : "would update"} ${amount(updateCount)}`;
    const done = `${report.imported ? "Added" : "Would add"} ${counted(added, job.noun)}`;
    printLines([[`${joined([done, updated, known > 0 && `${amount(known)} there already`], "; ")}.`]]);
  });
}

/** As `order add --file` reads it. */
function withWrittenTimes(order: OrderRequest): object {
  const written = (time?: number | null): unknown =>
    typeof time === "number" ? new Date(time * 1000).toISOString() : time;
  const job = ({ place, lat, lon, service, window, windows, due, ...details }: JobRequest): object => {
    return {
      place,
      lat,
      lon,
      service,
      window: window?.map(written),
      windows: windows?.map((one): unknown[] => one.map(written)),
      due: written(due),
      ...details,
    };
  };
  return { ...order, pickup: job(order.pickup), delivery: job(order.delivery) };
}

export function importOrderFile(path: string, flags: Flags): Promise<void> {
  const options = checkFlags(orderOptions.strip(), {
    ...flags,
    timeZone: zoneOf(flags),
    columns: statedColumns(flags.column, "--column", "load.kg"),
  });
  const zone = Zone.named(zoneOf(flags)) as Zone;
  type Shown = { order: OrderRequest };
  return importFile<Shown>(path, flags, {
    noun: "order",
    read: async (bytes): Promise<Reading<Shown>> =>
      (await import("../../../features/sheets/orders/read-orders.ts")).readOrders(bytes, options),
    send: (operator, args): Promise<OrderReport> =>
      operator.run("order.import", { ...options, ...args, update: flags.update, remember: flags.remember }),
    json: ({ order }): object => withWrittenTimes(order),
    table: (rows): Line[] =>
      orderTable(
        rows.map(({ order }): OrderRequest => order),
        zone,
        outputWidth(),
      ),
  });
}

export function importPlaceFile(path: string, flags: Flags): Promise<void> {
  const options = checkFlags(tableOptions.strip(), { ...flags, columns: statedColumns(flags.column, "--column") });
  type Shown = { place: SheetPlace };
  return importFile<Shown>(path, flags, {
    noun: "place",
    read: async (bytes): Promise<Reading<Shown>> =>
      (await import("../../../features/sheets/places/read-places.ts")).readPlaces(bytes, options),
    send: (operator, args): Promise<PlaceReport> =>
      operator.run("place.import", { ...options, ...args, replace: flags.replace, remember: flags.remember }),
    json: ({ place }): SheetPlace => place,
    table: (rows): Line[] =>
      placeTable(
        rows.map(({ place }): SheetPlace => place),
        outputWidth(),
      ),
  });
}
