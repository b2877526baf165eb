import type { Feature } from "../../core/feature.ts";

export const PLAN = { commands: {} } satisfies Feature;
