import type { Feature } from "../../core/feature.ts";
import { eventList, orderAdd, orderCancel, orderList, orderReserve, orderShow } from "./commands.ts";

export const ORDERS = {
  commands: {
    "order.add": orderAdd,
    "order.list": orderList,
    "order.show": orderShow,
    "order.cancel": orderCancel,
    "order.reserve": orderReserve,
    "event.list": eventList,
  },
} satisfies Feature;
