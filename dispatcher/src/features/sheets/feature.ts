import type { Feature } from "../../core/feature.ts";
import { fileUpload, orderImport, placeImport } from "./commands.ts";
import { mappingForget, mappingList } from "./mappings/commands.ts";

export const SHEETS = {
  commands: {
    "file.upload": fileUpload,
    "mapping.list": mappingList,
    "mapping.forget": mappingForget,
    "order.import": orderImport,
    "place.import": placeImport,
  },
} satisfies Feature;
