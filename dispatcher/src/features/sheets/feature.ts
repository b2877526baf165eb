import type { Feature } from "../../core/feature.ts";
import { fileUpload, orderImport, placeImport } from "./commands.ts";
import { orderExport } from "./exports/order-export.ts";
import { routeExport } from "./exports/route-export.ts";
import { tripExport } from "./exports/trip-export.ts";

export const SHEETS = {
  commands: {
    "file.upload": fileUpload,
    "order.import": orderImport,
    "place.import": placeImport,
    "order.export": orderExport,
    "trip.export": tripExport,
    "route.export": routeExport,
  },
} satisfies Feature;
