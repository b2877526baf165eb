import { LngLatBounds, type Map as MapLibre } from "maplibre-gl";
import type { Point } from "../../rows.ts";
import { recall, remember } from "../state/kept.ts";

const PADDING = { top: 56, right: 88, bottom: 84, left: 56 };
const CLOSEST_ZOOM = 14;
const STREET_ZOOM = 16;
/** A shorter line is hidden by its own marker. */
const LEAST_LINE_PIXELS = 80;

/** Keeps the whole fleet in view as the map changes size, until the user or a choice moves it elsewhere. */
export class Camera {
  private atHome = true;

  constructor(
    private readonly map: MapLibre,
    private readonly home: () => Point[],
  ) {
    map.on("movestart", ({ originalEvent }): void => {
      if (originalEvent && originalEvent.type !== "resize") this.atHome = false;
    });
    map.on("resize", (): void => this.keepHome());
    this.keepOverReloads();
  }

  private keepOverReloads(): void {
    const { map } = this;
    const [lon, lat, zoom] = (recall("camera") ?? "").split(" ").map(Number);
    this.atHome = !Number.isFinite(zoom);
    if (!this.atHome) map.jumpTo({ center: [lon, lat], zoom });
    map.on("moveend", (): void =>
      remember("camera", this.atHome ? "" : [...map.getCenter().toArray(), map.getZoom()].join(" ")),
    );
  }

  keepHome(): void {
    if (this.atHome) this.fit(this.home(), CLOSEST_ZOOM, false);
  }

  goHome(): void {
    this.atHome = true;
    this.fit(this.home(), CLOSEST_ZOOM, true);
  }

  /** Moves only if some point is out of view. */
  reveal(points: Point[]): void {
    const view = this.map.getBounds();
    if (points.every((at): boolean => view.contains(at))) return;
    this.atHome = false;
    this.fit(points, this.map.getZoom(), true);
  }

  /** As `reveal`, but it also goes closer to a line that is too small to make out. */
  makeOut(points: Point[]): void {
    const pixels = points.map((at) => this.map.project(at));
    const isPlain = pixels.some((pixel): boolean => pixel.dist(pixels[0]) >= LEAST_LINE_PIXELS);
    const view = this.map.getBounds();
    if (points.length === 0 || (isPlain && points.every((at): boolean => view.contains(at)))) return;
    this.atHome = false;
    this.fit(points, isPlain ? this.map.getZoom() : Math.max(STREET_ZOOM, this.map.getZoom()), true);
  }

  closeIn(at: Point): void {
    this.atHome = false;
    this.fit([at], Math.max(STREET_ZOOM, this.map.getZoom()), true);
  }

  zoomBy(steps: number, center?: Point): void {
    this.atHome = false;
    this.map.easeTo({ zoom: this.map.getZoom() + steps, center: center ?? this.map.getCenter(), duration: 250 });
  }

  private fit(points: Point[], maxZoom: number, animate: boolean): void {
    if (points.length === 0) return;
    const bounds = points.reduce((all, at): LngLatBounds => all.extend(at), new LngLatBounds());
    this.map.fitBounds(bounds, { padding: PADDING, maxZoom, animate, duration: 400, linear: true });
  }
}
