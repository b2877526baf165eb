import type { Feature } from "../../core/feature.ts";
import { EXPORT_COMMANDS } from "../sheets/exports/commands.ts";
import { fleetStatus } from "./fleet-commands.ts";
import { fleetFigures } from "./fleet-figures.ts";
import { truckTimeline } from "./truck-timeline.ts";

export const FIGURES = {
  commands: {
    "fleet.status": fleetStatus,
    "fleet.figures": fleetFigures,
    "truck.timeline": truckTimeline,
    ...EXPORT_COMMANDS,
  },
} satisfies Feature;
