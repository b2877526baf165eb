import { name } from "@haulbid/shared/model/units";
import { command } from "../../core/command.ts";
import type { AccessContext } from "../access/access.ts";
import { DEVICE_FIELDS } from "../trucks/settings-file.ts";
import { chunk, fileFields } from "./arguments.ts";
import { fleetOptions } from "./fleet/arguments.ts";
import { type FleetReport, importFleet } from "./fleet/import-fleet.ts";
import { savedMappings, saveMapping } from "./mappings/remembered.ts";
import { readApart } from "./reading-thread.ts";

const { upload: _upload, ...smallFile } = fileFields;

export const truckImport = command({
  about:
    "Registers all the trucks of a CSV, TSV or XLSX file, or none. What is wrong with the file is in the result. " +
    "Each new truck gets what truck.add gives it; one that is there already is passed over.",
  role: "administrator",
  args: fleetOptions.extend({
    ...smallFile,
    file: chunk.describe("The file in base64"),
    map: DEVICE_FIELDS.map,
    host: name.optional().describe("For the trucks that have no unit; for all, if no column says which have one"),
  }),
  async run(
    context: AccessContext,
    { file, name: fileName, check, remember, map, host, ...options },
  ): Promise<FleetReport> {
    const { ledger, log } = context;
    const mappings = savedMappings(ledger).filter(({ holds }): boolean => remember && holds === "trucks");
    const reading = await readApart("trucks", Buffer.from(file, "base64"), { ...options, mappings });
    const report = await importFleet(context, reading, { check, map, host });
    if (report.imported && remember && reading.stated)
      saveMapping(ledger, { ...reading.stated, holds: "trucks", file: fileName });
    if (report.imported) log.info({ file: fileName, ...report.counts }, "imported trucks");
    return report;
  },
});
