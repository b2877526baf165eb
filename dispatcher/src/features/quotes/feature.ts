import type { Feature } from "../../core/feature.ts";
import { orderQuote } from "./quote.ts";

export const QUOTES = {
  commands: {
    "order.quote": orderQuote,
  },
} satisfies Feature;
