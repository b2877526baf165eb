import type { Feature } from "../../core/feature.ts";
import { fleetStatus } from "./fleet-commands.ts";
import { fleetFigures } from "./fleet-figures.ts";
import { truckTimeline } from "./truck-timeline.ts";

export const FIGURES = {
  commands: {
    "fleet.status": fleetStatus,
    "fleet.figures": fleetFigures,
    "truck.timeline": truckTimeline,
  },
} satisfies Feature;
