import type { Map as MapLibre } from "maplibre-gl";
import type { Activity, TruckRow } from "../../rows.ts";
import { colour } from "./layers.ts";

type Pen = CanvasRenderingContext2D;

const PIXEL_RATIO = 2;
const FILL_STEPS = 10;
const WHITE = "#fff";

/** The sign in the middle of a truck, so that colour alone does not tell its state. One that drives has its heading. */
const SIGNS: Record<Activity, string> = {
  driving: "",
  working: "M-3-3h6v6h-6z",
  idle: "M-2-3v6M2-3v6",
  resting: "M-3-3h6l-6 6h6",
  "off-duty": "M-3.5 0h7",
  broken: "M0-4v4.5M0 3.8v.1",
  offline: "M-3-3l6 6M3-3l-6 6",
};

export function truckImage({ activity, fill }: TruckRow): string {
  return `${activity} ${Math.ceil(fill * FILL_STEPS)}`;
}

function disc(pen: Pen, radius: number, fill: string): void {
  pen.fillStyle = fill;
  pen.beginPath();
  pen.arc(0, 0, radius, 0, 2 * Math.PI);
  pen.fill();
}

function stroke(pen: Pen, path: string, width: number, ink: string): void {
  Object.assign(pen, { lineWidth: width, strokeStyle: ink, lineCap: "round", lineJoin: "round" });
  pen.stroke(new Path2D(path));
}

function paint(pen: Pen, path: string, fill: string): void {
  pen.fillStyle = fill;
  pen.fill(new Path2D(path));
}

/** The ring around a truck closes as it fills. */
function drawTruck(pen: Pen, activity: Activity, fill: number): void {
  disc(pen, 16.5, colour("edge"));
  disc(pen, 15.7, colour("surface"));
  disc(pen, 14.5, colour("line"));
  pen.fillStyle = colour("text");
  pen.beginPath();
  pen.moveTo(0, 0);
  pen.arc(0, 0, 14.5, -Math.PI / 2, (2 * fill - 0.5) * Math.PI);
  pen.fill();
  disc(pen, 11.2, colour("surface"));
  disc(pen, 10, colour(activity));
  stroke(pen, SIGNS[activity], 2, WHITE);
}

function drawPin(pen: Pen, label: string): void {
  const outline = "M0 17C-4 10-12 4-12-5a12 12 0 0 1 24 0C12 4 4 10 0 17z";
  paint(pen, outline, colour("text"));
  stroke(pen, outline, 1.5, colour("surface"));
  Object.assign(pen, { fillStyle: colour("surface"), font: "bold 13px sans-serif", textAlign: "center" });
  pen.fillText(label, 0, 0);
}

/** In the present theme, so that the map needs no sprite file. Each is drawn about its centre. */
export function drawImages(map: MapLibre): void {
  const add = (name: string, size: number, draw: (pen: Pen) => void, options = {}): void => {
    const side = size * PIXEL_RATIO;
    const canvas = Object.assign(document.createElement("canvas"), { width: side, height: side });
    const pen = canvas.getContext("2d", { willReadFrequently: true }) as Pen;
    pen.setTransform(PIXEL_RATIO, 0, 0, PIXEL_RATIO, side / 2, side / 2);
    draw(pen);
    if (map.hasImage(name)) map.removeImage(name);
    map.addImage(name, pen.getImageData(0, 0, side, side), { pixelRatio: PIXEL_RATIO, ...options });
  };
  for (const activity of Object.keys(SIGNS) as Activity[]) {
    for (let step = 0; step <= FILL_STEPS; step++) {
      add(`${activity} ${step}`, 34, (pen): void => drawTruck(pen, activity, step / FILL_STEPS));
    }
  }
  for (const name of ["waiting", "held"]) {
    const tag = "M-4-9h8a5 5 0 0 1 5 5v8a5 5 0 0 1-5 5h-8a5 5 0 0 1-5-5v-8a5 5 0 0 1 5-5z";
    const draw = (pen: Pen): void => {
      paint(pen, tag, colour(name === "held" ? "broken" : name));
      stroke(pen, tag, 1.2, WHITE);
    };
    add(name, 20, draw, { stretchX: [[14, 26]] });
  }
  for (const label of ["A", "B", "×"]) add(`pin ${label}`, 38, (pen): void => drawPin(pen, label));
  add("heading", 16, (pen): void => paint(pen, "M0-7 5.2 5.5 0 2.8-5.2 5.5z", WHITE));
  add("one-way", 16, (pen): void => {
    const arrow = "M-5 0H5M2-3l3 3-3 3";
    stroke(pen, arrow, 4, colour("road"));
    stroke(pen, arrow, 1.6, colour("label"));
  });
  add("closed", 24, (pen): void => {
    disc(pen, 11.5, WHITE);
    disc(pen, 10, colour("broken"));
    paint(pen, "M-6-1.7h12v3.4h-12z", WHITE);
  });
}
