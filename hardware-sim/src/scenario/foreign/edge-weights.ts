import type { KeywordFile } from "./keyword-file.ts";
import { LineError } from "./number-rows.ts";

// TSPLIB's ways to give distances, and the two that LKH adds.

export interface Point {
  x: number;
  y: number;
  z?: number;
}

interface Metric {
  length(a: Point, b: Point): number;
  round(length: number): number;
  /** How it rounds, in words. */
  rounding: string;
}

const gaps = (a: Point, b: Point): number[] => [a.x - b.x, a.y - b.y, (a.z ?? 0) - (b.z ?? 0)].map(Math.abs);
const straight = (a: Point, b: Point): number =>
  Math.sqrt((a.x - b.x) ** 2 + (a.y - b.y) ** 2 + ((a.z ?? 0) - (b.z ?? 0)) ** 2);
const manhattan = (a: Point, b: Point): number => gaps(a, b).reduce((sum, gap): number => sum + gap);
const longestGap = (a: Point, b: Point): number => Math.max(...gaps(a, b));

// TSPLIB's own values: its records hold only with them.
const GEO_PI = 3141592 / 1e6;
const GEO_RADIUS_KM = 6378.388;

/** From degrees with their minutes behind the point. */
function geoRadians(value: number): number {
  const degrees = Math.trunc(value);
  return (GEO_PI * (degrees + (5 * (value - degrees)) / 3)) / 180;
}

function geographic(a: Point, b: Point): number {
  const [latA, lonA, latB, lonB] = [a.x, a.y, b.x, b.y].map(geoRadians);
  const across = Math.cos(lonA - lonB);
  const cosine = ((1 + across) * Math.cos(latA - latB) - (1 - across) * Math.cos(latA + latB)) / 2;
  return GEO_RADIUS_KM * Math.acos(Math.min(1, cosine));
}

const NEAREST = { round: Math.round, rounding: "each leg rounded to the nearest" };
const UP = { round: Math.ceil, rounding: "each leg rounded up" };

const METRICS: Record<string, Metric> = {
  EUC_2D: { length: straight, ...NEAREST },
  EUC_3D: { length: straight, ...NEAREST },
  MAN_2D: { length: manhattan, ...NEAREST },
  MAN_3D: { length: manhattan, ...NEAREST },
  MAX_2D: { length: longestGap, ...NEAREST },
  MAX_3D: { length: longestGap, ...NEAREST },
  CEIL_2D: { length: straight, ...UP },
  ATT: { length: (a, b): number => Math.sqrt(((a.x - b.x) ** 2 + (a.y - b.y) ** 2) / 10), ...UP },
  GEO: { length: geographic, ...UP, round: (length): number => Math.floor(length + 1) },
  FLOOR_2D: { length: straight, round: Math.floor, rounding: "each leg rounded down" },
  EXACT_2D: { length: straight, round: (length): number => length, rounding: "unrounded" },
};

/** Which cells a format lists, row by row. A triangle by columns is the other triangle by rows. */
const FORMATS: Record<string, (row: number, column: number) => boolean> = {
  FULL_MATRIX: (): boolean => true,
  UPPER_ROW: (row, column): boolean => column > row,
  LOWER_COL: (row, column): boolean => column > row,
  LOWER_ROW: (row, column): boolean => column < row,
  UPPER_COL: (row, column): boolean => column < row,
  UPPER_DIAG_ROW: (row, column): boolean => column >= row,
  LOWER_DIAG_COL: (row, column): boolean => column >= row,
  LOWER_DIAG_ROW: (row, column): boolean => column <= row,
  UPPER_DIAG_COL: (row, column): boolean => column <= row,
};

/** The value of a keyword that has only a few. */
export function choiceOf(file: KeywordFile, key: string, known: string[]): string {
  const entry = file.get(key);
  const [choice] = entry.text.toUpperCase().split(/\s/);
  if (known.includes(choice)) return choice;
  throw new LineError(entry, `haulbid has no equal of ${key} "${choice.slice(0, 30)}"; it reads ${known.join(", ")}`);
}

/** The diagonal is 0, whatever stands there to bar it. */
export function listedWeights(file: KeywordFile, section: string, size: number, format = "FULL_MATRIX"): number[][] {
  const [numbers, lists] = [file.numbers(section), FORMATS[format]];
  const table = Array.from({ length: size }, (): number[] => new Array(size).fill(0));
  let next = 0;
  for (let row = 0; row < size; row++) {
    for (let column = 0; column < size; column++) {
      if (!lists(row, column)) continue;
      const weight = numbers[next++];
      if (row !== column) table[row][column] = weight;
      if (row !== column && !lists(column, row)) table[column][row] = weight;
    }
  }
  if (next === numbers.length) return table;
  throw new LineError(file.get(section), `${section} has ${numbers.length} numbers, and ${size} places need ${next}`);
}

/** The distances, and in words how they came about. */
export function edgeWeightsOf(file: KeywordFile, size: number, points: () => Point[]): { km: number[][]; how: string } {
  const type = choiceOf(file, "EDGE_WEIGHT_TYPE", [...Object.keys(METRICS), "EXPLICIT"]);
  if (type === "EXPLICIT") {
    const format = choiceOf(file, "EDGE_WEIGHT_FORMAT", Object.keys(FORMATS));
    return { km: listedWeights(file, "EDGE_WEIGHT_SECTION", size, format), how: "by its matrix" };
  }
  const [{ length, round, rounding }, all] = [METRICS[type], points()];
  const scale = file.find("SCALE") ? file.count("SCALE", 1e6) : 1;
  const km = all.map((from): number[] =>
    all.map((to): number => (from === to ? 0 : round(length(from, to) * scale) / scale)),
  );
  return { km, how: `by ${type}, ${rounding}${scale > 1 && type !== "EXACT_2D" ? ` at a SCALE of ${scale}` : ""}` };
}
