import type { Feature } from "../../core/feature.ts";
import { fileUpload, orderImport, placeImport } from "./commands.ts";
import { truckImport } from "./fleet-command.ts";
import { mappingForget, mappingList } from "./mappings/commands.ts";
import { fileTemplate } from "./templates/commands.ts";

export const SHEETS = {
  commands: {
    "file.upload": fileUpload,
    "mapping.list": mappingList,
    "mapping.forget": mappingForget,
    "order.import": orderImport,
    "place.import": placeImport,
    "truck.import": truckImport,
    "file.template": fileTemplate,
  },
} satisfies Feature;
