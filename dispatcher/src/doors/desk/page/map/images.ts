import type { Map as MapLibre, StyleImageMetadata } from "maplibre-gl";
import { MAX_CANDIDATES } from "../../../../features/addresses/address.ts";
import type { Activity, TruckRow } from "../../rows.ts";
import { truckColour } from "../../truck-colours.ts";
import { theme } from "../state/theme.ts";
import { colour } from "./ink.ts";

type Pen = CanvasRenderingContext2D;

const PIXEL_RATIO = 2;
const FILL_STEPS = 10;
const WHITE = "#fff";
/** The ends of an order, a road to close, an address that was found, and the candidates for a doubtful one. */
const PIN_LABELS: string[] = ["A", "B", "×", "•", ...Array.from({ length: MAX_CANDIDATES }, (_, at) => `${at + 1}`)];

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

/** The ring around a truck closes as it fills. One in its `own` colour has that of its state as a dot on the ring. */
function drawTruck(pen: Pen, activity: Activity, fill: number, own: string | undefined): void {
  if (activity === "broken") disc(pen, 18, colour("broken"));
  else disc(pen, 16.5, colour("edge"));
  disc(pen, 15.7, colour("surface"));
  disc(pen, 14.5, colour("line"));
  pen.fillStyle = colour("text");
  pen.beginPath();
  pen.moveTo(0, 0);
  pen.arc(0, 0, 14.5, -Math.PI / 2, (2 * fill - 0.5) * Math.PI);
  pen.fill();
  disc(pen, 12.2, colour("surface"));
  disc(pen, 11, own ?? colour(activity));
  stroke(pen, SIGNS[activity], 2, WHITE);
  if (!own) return;
  pen.translate(-12, -12);
  disc(pen, 5.5, colour("surface"));
  disc(pen, 4.2, colour(activity));
}

function drawPin(pen: Pen, label: string): void {
  const outline = "M0 17C-4 10-12 4-12-5a12 12 0 0 1 24 0C12 4 4 10 0 17z";
  paint(pen, outline, colour("text"));
  stroke(pen, outline, 1.5, colour("surface"));
  Object.assign(pen, { fillStyle: colour("surface"), font: "bold 13px sans-serif", textAlign: "center" });
  pen.fillText(label, 0, 0);
}

/** `draw` paints about the image's centre. */
function addImage(
  map: MapLibre,
  name: string,
  size: number,
  draw: (pen: Pen) => void,
  options: Partial<StyleImageMetadata> = {},
): void {
  const side = size * PIXEL_RATIO;
  const canvas = Object.assign(document.createElement("canvas"), { width: side, height: side });
  const pen = canvas.getContext("2d", { willReadFrequently: true }) as Pen;
  pen.setTransform(PIXEL_RATIO, 0, 0, PIXEL_RATIO, side / 2, side / 2);
  draw(pen);
  if (map.hasImage(name)) map.removeImage(name);
  map.addImage(name, pen.getImageData(0, 0, side, side), { pixelRatio: PIXEL_RATIO, ...options });
}

/** The name of a truck's image, which is drawn when first wanted. */
export function truckImage(map: MapLibre, truck: TruckRow, inOwnColour: boolean): string {
  const [step, own] = [Math.ceil(truck.fill * FILL_STEPS), inOwnColour ? truckColour(truck) : undefined];
  const name = `${truck.activity} ${step} ${own} ${theme.value}`;
  if (!map.hasImage(name))
    addImage(map, name, 37, (pen): void => drawTruck(pen, truck.activity, step / FILL_STEPS, own));
  return name;
}

/** The same for the disc under the numbers of its stops. */
export function stopImage(map: MapLibre, own: string): string {
  const name = `stop ${own}`;
  const draw = (pen: Pen): void => {
    const outline = "M-.5-10.5h1a10.5 10.5 0 0 1 0 21h-1a10.5 10.5 0 0 1 0-21z";
    paint(pen, outline, own);
    stroke(pen, outline, 1.8, WHITE);
  };
  if (!map.hasImage(name)) addImage(map, name, 24, draw, { stretchX: [[23, 25]] });
  return name;
}

/** In the present theme, so that the map needs no sprite file. */
export function drawImages(map: MapLibre): void {
  const add = addImage.bind(undefined, map);
  const drawPlate = (pen: Pen): void => {
    const plate = "M-4-7h8a3 3 0 0 1 3 3v8a3 3 0 0 1-3 3h-8a3 3 0 0 1-3-3v-8a3 3 0 0 1 3-3z";
    paint(pen, plate, colour("surface"));
    stroke(pen, plate, 1, colour("edge"));
  };
  add("road-number", 16, drawPlate, { stretchX: [[10, 22]] });
  for (const name of ["waiting", "held"]) {
    const tag = "M-4-9h8a5 5 0 0 1 5 5v8a5 5 0 0 1-5 5h-8a5 5 0 0 1-5-5v-8a5 5 0 0 1 5-5z";
    const draw = (pen: Pen): void => {
      paint(pen, tag, colour(name === "held" ? "broken" : name));
      stroke(pen, tag, 1.2, WHITE);
    };
    add(name, 20, draw, { stretchX: [[14, 26]] });
  }
  for (const label of PIN_LABELS) add(`pin ${label}`, 38, (pen): void => drawPin(pen, label));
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
