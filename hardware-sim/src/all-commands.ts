import { addDemoCommand } from "./commands/demo.ts";
import { addFaultsCommand } from "./commands/faults.ts";
import { addPlanCommand } from "./commands/plan.ts";
import { addReplayCommand } from "./commands/replay.ts";
import { addTruckCommand } from "./commands/truck.ts";
import { runSimulator } from "./program.ts";

export function main(): Promise<void> {
  return runSimulator(addPlanCommand, addDemoCommand, addTruckCommand, addReplayCommand, addFaultsCommand);
}
