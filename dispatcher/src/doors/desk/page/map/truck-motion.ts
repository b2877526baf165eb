import type { Feature } from "geojson";
import type { Move, Point, TruckRow } from "../../rows.ts";
import { POLL_MS } from "../state/fleet.ts";
import { partWay, point } from "./features.ts";
import { truckImage } from "./images.ts";

const FRAME_MS = 50;

/** Draws the trucks, and lets each glide from where it was shown to where it has been reported. */
export class TruckMotion {
  private readonly shown = new Map<string, Point>();
  private timer = 0;

  constructor(private readonly draw: (features: Feature[]) => void) {}

  moveTo(trucks: [TruckRow, Move][], glide: boolean): void {
    this.stop();
    const [starts, began] = [new Map(this.shown), performance.now()];
    const moved = trucks.some(([{ id }, { at }]): boolean => String(starts.get(id) ?? at) !== String(at));
    const frame = (): void => {
      const share = glide && moved ? Math.min(1, (performance.now() - began) / POLL_MS) : 1;
      this.draw(
        trucks.map(([truck, { id, at, heading = 0 }]): Feature => {
          const here = share === 1 ? at : partWay(starts.get(id) ?? at, at, share);
          this.shown.set(id, here);
          return point(here, { id, image: truckImage(truck), ...(truck.activity === "driving" && { heading }) });
        }),
      );
      if (share < 1) this.timer = window.setTimeout(frame, FRAME_MS);
    };
    frame();
  }

  stop(): void {
    clearTimeout(this.timer);
  }
}
