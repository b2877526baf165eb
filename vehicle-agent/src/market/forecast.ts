import type { Forecast, Lot } from "@haulbid/shared/protocol/auction";
import { evaluate } from "../planning/evaluate.ts";
import type { PriceList } from "./pricing.ts";

/** Drives the route on paper with the lot and without it. Undefined if the truck cannot take all its pieces. */
export function forecastOf(
  { route: { open }, quoter, travel }: PriceList,
  { order, pieces }: Lot,
): Forecast | undefined {
  const quote = quoter.quote(order, pieces);
  if (!quote) return undefined;
  const parts = quote.trips.map((trip, index) => ({ part: `${order.id}.${index}`, pieces: trip.pieces }));
  const { stops, unfit } = quoter.insert(order, parts);
  if (unfit.length > 0) return undefined;
  const [before, after] = [evaluate(open, travel), evaluate({ ...open, stops }, travel)];
  const starts = after.stops.filter((_, index) => stops[index].order === order).map(({ start }) => Math.round(start));
  const growth = (part: keyof Forecast["costParts"]): number => after.costParts[part] - before.costParts[part];
  return {
    price: quote.price,
    costParts: {
      distance: growth("distance"),
      wages: growth("wages"),
      shifts: growth("shifts"),
      lateness: growth("lateness"),
    },
    pickupAt: starts[0],
    deliveryAt: starts[starts.length - 1],
  };
}
