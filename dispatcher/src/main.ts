#!/usr/bin/env node
import { createProgram, runProgram } from "@haulbid/shared/runtime/command-line";
import { addDispatcherCommand } from "./console/dispatcher-command.ts";

const program = createProgram("haulbid", "Freight dispatch in which the trucks bid for orders");
addDispatcherCommand(program);
await runProgram(program);
