import { type Signal, signal } from "@preact/signals";
import type { Point } from "../../rows.ts";

/** The points of a stretch of road that the map is to show large enough to make out. */
export const wantedLine: Signal<Point[]> = signal([]);
