import { UserError } from "@haulbid/shared/input/errors";
import { count, name } from "@haulbid/shared/model/units";
import * as z from "zod";
import { type CommandContext, command } from "../../core/command.ts";
import type { Ledger } from "../../core/ledger/ledger.ts";
import type { Addition } from "../orders/commands.ts";
import { savedPlaceSchema } from "../places/place-name.ts";
import { isNewPlace, removePlace, savePlace } from "../places/saved-places.ts";
import { chunk, fileFields, orderOptions, tableOptions } from "./arguments.ts";
import { orderExport } from "./exports/order-export.ts";
import { routeExport } from "./exports/route-export.ts";
import { tripExport } from "./exports/trip-export.ts";
import { importOrders, type OrderReport } from "./orders/import-orders.ts";
import { importPlaces, type PlaceReport } from "./places/import-places.ts";
import { readApart } from "./reading-thread.ts";
import { Uploads } from "./uploads.ts";

const uploadsByLedger = new WeakMap<Ledger, Uploads>();
const replace = z.boolean().default(false).describe("Move a place that is saved elsewhere");

function uploadsOf({ ledger }: CommandContext): Uploads {
  const uploads = uploadsByLedger.get(ledger) ?? new Uploads();
  uploadsByLedger.set(ledger, uploads);
  return uploads;
}

function contentOf(context: CommandContext, file: string | undefined, upload: string | undefined): Buffer {
  if (file !== undefined && upload === undefined) return Buffer.from(file, "base64");
  if (file === undefined && upload !== undefined) return uploadsOf(context).content(upload);
  throw new UserError("file: give either file or upload");
}

const fileUpload = command({
  about: "Takes a file in chunks, for order.import and place.import. The first chunk names no upload.",
  args: z.strictObject({ upload: name.optional(), offset: count.default(0), data: chunk }),
  run(context, { upload, offset, data }): { upload: string; bytes: number } {
    return uploadsOf(context).append(upload, offset, Buffer.from(data, "base64"));
  },
});

const orderImport = command({
  about: "Adds all the orders of a CSV, TSV or XLSX file, or none. What is wrong with the file is in the result.",
  args: orderOptions.extend(fileFields),
  async run(context, { file, upload, name: fileName, check, ...options }): Promise<OrderReport> {
    const reading = await readApart("orders", contentOf(context, file, upload), options);
    const report = await importOrders(context, reading, check);
    if (report.imported) context.log.info({ file: fileName, ...report.counts }, "imported orders");
    return report;
  },
});

const placeImport = command({
  about: "Saves all the places of a CSV, TSV or XLSX file, or none. What is wrong with the file is in the result.",
  args: tableOptions.extend({ ...fileFields, replace }),
  async run(context, { file, upload, name: fileName, check, replace, ...options }): Promise<PlaceReport> {
    const reading = await readApart("places", contentOf(context, file, upload), options);
    const report = await importPlaces(context, reading, { check, replace });
    if (report.imported) context.log.info({ file: fileName, ...report.counts }, "imported places");
    return report;
  },
});

const placeAdd = command({
  about: "Saves a place, whose name then stands for its coordinates.",
  args: savedPlaceSchema.extend({ replace }),
  run(context, { replace, ...place }): Addition {
    const added = isNewPlace(context, place, replace);
    if (added) savePlace(context, place);
    return { id: place.name, added };
  },
});

const placeRemove = command({
  about: "Forgets a saved place. Orders that use it keep its position.",
  args: z.strictObject({ name }),
  run: (context, args): { id: string } => ({ id: removePlace(context, args.name) }),
});

export const SHEET_COMMANDS = {
  "file.upload": fileUpload,
  "order.import": orderImport,
  "order.export": orderExport,
  "place.import": placeImport,
  "place.add": placeAdd,
  "place.remove": placeRemove,
  "trip.export": tripExport,
  "route.export": routeExport,
};
