import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { expect, test } from "vitest";
import { benchPorts, requireProgram, TEST_TIMEOUT_MS } from "./testing/bench.ts";

test("mbpoll reads the simulator's Modbus scale", { timeout: TEST_TIMEOUT_MS }, async () => {
  requireProgram("mbpoll");
  const ports = await benchPorts({ scaleProtocol: "modbus" });
  ports.sendWeight({ kg: 70_123, stable: true });
  const poll = async (...request: string[]) => {
    const line = ["-m", "rtu", "-b", "9600", "-P", "none", "-a", "1", "-o", "5", "-0", "-1"];
    return (await promisify(execFile)("mbpoll", [...line, ...request, ports.scalePath])).stdout;
  };
  expect(await poll("-r", "6", "-t", "4:hex")).toMatch(/\[6\]:\s+0x0800/);
  expect(await poll("-r", "7", "-t", "4:int", "-B")).toMatch(/\[7\]:\s+70123/);
  await expect(poll("-r", "500")).rejects.toThrow("Illegal data address");
});
