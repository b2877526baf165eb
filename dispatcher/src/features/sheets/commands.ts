import { UserError } from "@haulbid/shared/input/errors";
import { count, name } from "@haulbid/shared/model/units";
import { because } from "@haulbid/shared/reasons/reason";
import * as z from "zod";
import { type CommandContext, command } from "../../core/command.ts";
import type { Ledger } from "../../core/ledger/ledger.ts";
import { replaceFlag } from "../places/commands.ts";
import { chunk, fileFields, orderOptions, tableOptions } from "./arguments.ts";
import { MAX_UPDATES_LISTED } from "./limits.ts";
import { savedMappings, saveMapping } from "./mappings/remembered.ts";
import type { ReadOptions } from "./options.ts";
import { importOrders, type OrderReport } from "./orders/import-orders.ts";
import { importPlaces, type PlaceReport } from "./places/import-places.ts";
import type { READERS, ReaderName } from "./readers.ts";
import { readApart } from "./reading-thread.ts";
import type { ImportReport } from "./report.ts";
import { Uploads } from "./uploads.ts";

/** Each command has a ledger object of its own, and they all share one mailbox. */
const uploadsByLedger = new WeakMap<Ledger["mailbox"], Uploads>();

function uploadsOf({ ledger }: CommandContext): Uploads {
  const uploads = uploadsByLedger.get(ledger.mailbox) ?? new Uploads();
  uploadsByLedger.set(ledger.mailbox, uploads);
  return uploads;
}

function contentOf(context: CommandContext, file: string | undefined, upload: string | undefined): Buffer {
  if (file !== undefined && upload === undefined) return Buffer.from(file, "base64");
  if (file === undefined && upload !== undefined) return uploadsOf(context).content(upload);
  throw new UserError(because("sheet.file-or-upload")).at("file");
}

interface Sent extends ReadOptions {
  file?: string;
  upload?: string;
  name?: string;
  remember: boolean;
}

/** Reads a file by the mapping that is remembered for its titles, has it stored, and remembers what was stated. */
export async function importFile<Name extends ReaderName, Report extends ImportReport<unknown>>(
  context: CommandContext,
  holds: Name,
  { file, upload, name: fileName, remember, ...options }: Sent,
  store: (reading: ReturnType<(typeof READERS)[Name]>) => Promise<Report>,
): Promise<Report> {
  const { ledger, log } = context;
  const mappings = remember ? savedMappings(ledger).filter((mapping): boolean => mapping.holds === holds) : [];
  const reading = await readApart(holds, contentOf(context, file, upload), { ...options, mappings, isForLedger: true });
  const report = await store(reading);
  if (!report.imported) return report;
  if (remember && reading.stated) saveMapping(ledger, { ...reading.stated, holds, file: fileName });
  log.info({ file: fileName, ...report.counts }, `imported ${holds}`);
  return report;
}

export const fileUpload = command({
  about: "Takes a file in chunks, for order.import and place.import. The first chunk names no upload.",
  args: z.strictObject({ upload: name.optional(), offset: count.default(0), data: chunk }),
  run(context, { upload, offset, data }): { upload: string; bytes: number } {
    return uploadsOf(context).append(upload, offset, Buffer.from(data, "base64"));
  },
});

export const orderImport = command({
  about: "Adds all the orders of a CSV, TSV or XLSX file, or none. What is wrong with the file is in the result.",
  args: orderOptions.extend({
    ...fileFields,
    update: z.boolean().default(false).describe("Edit the orders that differ from their rows"),
    revisions: z
      .array(z.tuple([name, count]))
      .max(MAX_UPDATES_LISTED)
      .optional()
      .describe("The ids and revisions of a check's `updates`. An order that was edited since is then not overwritten"),
  }),
  run: (context, { check, update, revisions, ...sent }): Promise<OrderReport> =>
    importFile(context, "orders", sent, (reading) => importOrders(context, reading, { check, update, revisions })),
});

export const placeImport = command({
  about: "Saves all the places of a CSV, TSV or XLSX file, or none. What is wrong with the file is in the result.",
  args: tableOptions.extend({ ...fileFields, replace: replaceFlag }),
  run: (context, { check, replace, ...sent }): Promise<PlaceReport> =>
    importFile(context, "places", sent, (reading) => importPlaces(context, reading, { check, replace })),
});
