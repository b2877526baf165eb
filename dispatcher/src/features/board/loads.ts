import type { Order } from "@haulbid/shared/model/order";
import type { Measures } from "@haulbid/shared/model/units";

export function loadOfPieces({ load, pieces: all }: Order, pieces: number): Measures {
  return Object.fromEntries(Object.entries(load).map(([measure, size]) => [measure, (size * pieces) / all]));
}
