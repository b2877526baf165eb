import { orderExport } from "./order-export.ts";
import { routeExport } from "./route-export.ts";
import { tripExport } from "./trip-export.ts";

export const EXPORT_COMMANDS = {
  "order.export": orderExport,
  "trip.export": tripExport,
  "route.export": routeExport,
};
