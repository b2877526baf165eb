import { Map as MapLibre, type MapOptions } from "maplibre-gl";
import { POLL_MS } from "../state/fleet.ts";

const LOOK_MS = 40;
const PATIENCE_MS = 500;

/**
 * MapLibre paints anew for each tile that has changed, which chokes a computer with no graphics card. While `paced`
 * and standing still, this map paints once for each update, when all its tiles are ready.
 */
export class PacedMap extends MapLibre {
  paced = false;
  private justPainted = false;
  private timer = 0;
  /** When it paints whether or not the tiles are ready; unset while nothing waits. */
  private latest?: number;

  constructor(options: MapOptions) {
    super({ ...options, trackResize: false });
    // A moment late, so that the panel which took the room is shown first.
    let resizing = 0;
    const sizes = new ResizeObserver((): void => {
      clearTimeout(resizing);
      resizing = window.setTimeout((): unknown => this.resize().redraw(), LOOK_MS);
    });
    sizes.observe(this.getContainer());
    this.on("remove", (): void => {
      sizes.disconnect();
      for (const timer of [resizing, this.timer]) clearTimeout(timer);
    });
    this.on("render", (): void => {
      this.justPainted = true;
      queueMicrotask((): void => {
        this.justPainted = false;
      });
    });
  }

  override triggerRepaint(): void {
    if (!this.paced || this.isMoving()) {
      super.triggerRepaint();
    } else if (this.latest === undefined) {
      // The frame that a frame asks for only settles the labels, which the next update does too.
      if (!this.justPainted) this.latest = performance.now() + PATIENCE_MS;
      this.lookIn(this.justPainted ? 2 * POLL_MS : LOOK_MS);
    }
  }

  private lookIn(ms: number): void {
    clearTimeout(this.timer);
    this.timer = window.setTimeout((): void => {
      if (this.isStyleLoaded() || performance.now() >= (this.latest ?? 0)) {
        this.latest = undefined;
        super.triggerRepaint();
      } else this.lookIn(LOOK_MS);
    }, ms);
  }
}
