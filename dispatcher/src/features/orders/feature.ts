import type { Feature } from "../../core/feature.ts";
import { orderCancel, orderEdit, orderRecord, orderReopen, orderReserve } from "./change-commands.ts";
import { eventList, orderAdd, orderList, orderShow } from "./commands.ts";
import { startRespelling } from "./respelling.ts";

export const ORDERS = {
  commands: {
    "order.add": orderAdd,
    "order.list": orderList,
    "order.show": orderShow,
    "order.edit": orderEdit,
    "order.cancel": orderCancel,
    "order.reopen": orderReopen,
    "order.record": orderRecord,
    "order.reserve": orderReserve,
    "event.list": eventList,
  },
  start: startRespelling,
} satisfies Feature;
