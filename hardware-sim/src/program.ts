import { createProgram, runProgram } from "@haulbid/shared/runtime/command-line";
import type { Command } from "commander";

export function runSimulator(...commands: ((program: Command) => void)[]): Promise<void> {
  const program = createProgram("haulbid-sim", "Simulated trucks, for trying and measuring haulbid without hardware");
  for (const addTo of commands) addTo(program);
  return runProgram(program);
}
