import type { Feature } from "../../core/feature.ts";

export const AUDIT = { commands: {} } satisfies Feature;
