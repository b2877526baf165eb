import type { Feature } from "../../core/feature.ts";
import { startRespelling } from "../orders/respelling.ts";
import { orderQuote } from "./quote.ts";

export const QUOTES = {
  commands: {
    "order.quote": orderQuote,
  },
  start: startRespelling,
} satisfies Feature;
