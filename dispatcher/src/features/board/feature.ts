import type { Feature } from "../../core/feature.ts";

export const BOARD = { commands: {} } satisfies Feature;
