import type { Feature, GeoJsonProperties } from "geojson";
import type { Point } from "../../rows.ts";
import { POLL_MS } from "../state/fleet.ts";
import { partWay, point } from "./features.ts";

const FRAME_MS = 50;
/** With no graphics card each frame holds up the keys, and units report only every 10 s. So a large fleet is drawn less often. */
const REST_MS_PER_TRUCK = 2;

export interface TruckMarker {
  id: string;
  at: Point;
  properties: GeoJsonProperties;
}

/** Draws the trucks, and lets each glide from where it was shown to where it has been reported. */
export class TruckMotion {
  private readonly shown = new Map<string, Point>();
  private timer = 0;
  private restedAt = 0;

  constructor(private readonly draw: (features: Feature[]) => void) {}

  moveTo(trucks: TruckMarker[], glide: boolean): void {
    this.stop();
    const [starts, began] = [new Map(this.shown), performance.now()];
    const moved = trucks.some(({ id, at }): boolean => String(starts.get(id) ?? at) !== String(at));
    const frame = (): void => {
      this.restedAt = performance.now() + trucks.length * REST_MS_PER_TRUCK;
      const share = glide && moved ? Math.min(1, (performance.now() - began) / POLL_MS) : 1;
      this.draw(
        trucks.map(({ id, at, properties }): Feature => {
          const here = share === 1 ? at : partWay(starts.get(id) ?? at, at, share);
          this.shown.set(id, here);
          return point(here, properties);
        }),
      );
      if (share < 1) this.timer = window.setTimeout(frame, FRAME_MS);
    };
    if (glide || began >= this.restedAt) frame();
    else this.timer = window.setTimeout(frame, this.restedAt - began);
  }

  /** The next drawing answers the user, and must not wait. */
  hurry(): void {
    this.restedAt = 0;
  }

  stop(): void {
    clearTimeout(this.timer);
  }
}
