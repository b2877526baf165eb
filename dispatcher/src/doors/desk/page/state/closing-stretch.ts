import { signal } from "@preact/signals";
import type { Point } from "../../rows.ts";

/** The lines of a road that is about to be closed, for the map to draw. */
export const closingStretch = signal<Point[][]>([]);
