import type { OrderRequest } from "@haulbid/shared/model/order-request";

const KILOMETRES = [0, 10, 20, 30, 40];

/** One straight road whose places are named by their kilometre, and two lanes off it that may be closed. */
export const ROAD_MAP = {
  format: "haulbid-map/1",
  travel: {
    kind: "graph",
    speedKmh: 60,
    roads: [
      ...KILOMETRES.slice(1).map((km) => ({ id: `to-km${km}`, from: `km${km - 10}`, to: `km${km}` })),
      { id: "farm-lane", from: "km0", to: "farm" },
      { id: "mill-lane", from: "km40", to: "mill" },
    ],
  },
  places: [
    ...KILOMETRES.map((x) => ({ id: `km${x}`, x, y: 0 })),
    { id: "farm", x: 0, y: 5 },
    { id: "mill", x: 40, y: 5 },
  ],
};

export const PALLET_KG = 400;

/** An order of one pallet. */
export function pallet(id: string, from: string, to: string, terms: Partial<OrderRequest> = {}): OrderRequest {
  return { id, load: { pallets: 1 }, pickup: { place: from }, delivery: { place: to }, ...terms };
}
