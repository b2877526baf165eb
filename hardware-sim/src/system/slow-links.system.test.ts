import { join } from "node:path";
import { expect, test } from "vitest";
import { PROGRAMS, runCommand } from "./testing/programs.ts";

const TELL =
  'data:text/javascript,import net from "node:net";' +
  'process.on("exit", () => console.log(net.getDefaultAutoSelectFamilyAttemptTimeout()))';

test.each(["haulbid", "haulbid-agent"])("%s gives each address of a name 3 s to connect", async (program) => {
  const run = runCommand(process.execPath, ["--import", TELL, join(PROGRAMS, `${program}.js`), "--version"]);
  await run.exitCode;
  expect(run.output()).toMatch(/\n3000\n$/);
});
