import type { Feature } from "../../core/feature.ts";
import { EXPORT_COMMANDS } from "../sheets/exports/commands.ts";
import { measureLegs } from "../trucks/legs-under-way.ts";
import { figuresList } from "./breakdown.ts";
import { figuresExport } from "./figures-export.ts";
import { fleetStatus } from "./fleet-commands.ts";
import { fleetFigures } from "./fleet-figures.ts";
import { truckTimeline } from "./truck-timeline.ts";

export const FIGURES = {
  commands: {
    "fleet.status": fleetStatus,
    "fleet.figures": fleetFigures,
    "figures.list": figuresList,
    "figures.export": figuresExport,
    "truck.timeline": truckTimeline,
    ...EXPORT_COMMANDS,
  },
  start: measureLegs,
} satisfies Feature;
