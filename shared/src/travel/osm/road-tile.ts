import { UserError } from "../../input/errors.ts";
import { because } from "../../reasons/reason.ts";
import type { ValhallaProcess } from "./valhalla-process.ts";

const MAX_ZOOM = 14;
/** Leaves the layer `edges`, with `road_class`, `tunnel`, and who may drive each way in `access:fwd` and `access:bwd`. */
const CONTENT = {
  tile_options: { exclude_layers: ["nodes", "shortcuts", "access_restrictions"] },
  filters: { action: "include", attributes: ["edge.access_forward", "edge.access_backward", "edge.tunnel"] },
};

const isWholeBelow = (value: number, end: number): boolean => Number.isInteger(value) && value >= 0 && value < end;

export async function roadTile(valhalla: ValhallaProcess, z: number, x: number, y: number): Promise<Uint8Array> {
  if (!isWholeBelow(z, MAX_ZOOM + 1) || !isWholeBelow(x, 2 ** z) || !isWholeBelow(y, 2 ** z)) {
    throw new UserError(because("map.no-tile", { tile: `${z}/${x}/${y}`, zoom: MAX_ZOOM }));
  }
  return (await valhalla.ask<Uint8Array>("tile", { tile: { z, x, y }, ...CONTENT })) as Uint8Array;
}
