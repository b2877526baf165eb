#!/usr/bin/env node
import { createProgram, runProgram } from "@haulbid/shared/runtime/command-line";
import { addReplayCommand } from "./commands/replay.ts";

const program = createProgram("haulbid-sim", "Simulated trucks, for trying and measuring haulbid without hardware");
addReplayCommand(program);
await runProgram(program);
