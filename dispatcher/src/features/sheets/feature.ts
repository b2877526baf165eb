import type { Feature } from "../../core/feature.ts";
import { fileUpload, orderImport, placeImport } from "./commands.ts";

export const SHEETS = {
  commands: {
    "file.upload": fileUpload,
    "order.import": orderImport,
    "place.import": placeImport,
  },
} satisfies Feature;
