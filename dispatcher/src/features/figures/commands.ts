import { fleetFigures } from "./fleet-figures.ts";
import { truckTimeline } from "./truck-timeline.ts";

export const FIGURE_COMMANDS = { "fleet.figures": fleetFigures, "truck.timeline": truckTimeline };
