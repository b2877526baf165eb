import * as z from "zod";
import { addReplayCommand } from "./commands/replay.ts";
import { runSimulator } from "./program.ts";

export function main(): Promise<void> {
  // Compiling each schema takes longer than reading one scenario without.
  z.config({ jitless: true });
  return runSimulator(addReplayCommand);
}
