import { name } from "@haulbid/shared/model/units";
import { command } from "../../core/command.ts";
import type { AccessContext } from "../access/access.ts";
import { DEVICE_FIELDS } from "../trucks/settings-file.ts";
import { chunk, fileFields } from "./arguments.ts";
import { importFile } from "./commands.ts";
import { fleetOptions } from "./fleet/arguments.ts";
import { type FleetReport, importFleet } from "./fleet/import-fleet.ts";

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
  run: (context: AccessContext, { check, map, host, ...sent }): Promise<FleetReport> =>
    importFile(context, "trucks", sent, (reading) => importFleet(context, reading, { check, map, host })),
});
