#!/usr/bin/env node
import { createProgram, runProgram } from "@haulbid/shared/runtime/command-line";
import { allowSlowLinks } from "@haulbid/shared/runtime/slow-links";
import { addDoctorCommand } from "./commands/doctor.ts";
import { addHostCommand } from "./commands/host.ts";
import { addPairCommand } from "./commands/pair.ts";
import { addReadCommands } from "./commands/read.ts";
import { addReportCommands } from "./commands/report.ts";
import { addRunCommand } from "./commands/run.ts";

const program = createProgram("haulbid-agent", "The agent on a truck's unit: it bids, keeps the route and reports");
addRunCommand(program);
addHostCommand(program);
addDoctorCommand(program);
addPairCommand(program);
addReadCommands(program);
addReportCommands(program);
allowSlowLinks();
await runProgram(program);
