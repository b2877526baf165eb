import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { askAgent, serveCab } from "./cab-socket.ts";

function databasePath(name = "t1.db") {
  const folder = mkdtempSync(join(tmpdir(), "cab-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return join(folder, name);
}

/** Returns the warnings that are logged. */
function serveEcho(database: string) {
  const warnings: object[] = [];
  const log = { info() {}, warn: (facts: object) => void warnings.push(facts), error() {} };
  onTestFinished(serveCab(database, async (request) => request, log));
  return warnings;
}

test("only the agent's user may open the socket, and a request that is too long harms no other", async () => {
  const database = databasePath();
  serveEcho(database);
  expect(statSync(`${database}-cab`).mode & 0o777).toBe(0o600);
  await expect(askAgent(database, "x".repeat(5000))).rejects.toThrow("over 4096 characters");
  expect(await askAgent(database, { road: "мост" })).toEqual({ road: "мост" });
});

test("the socket of a killed agent reads as not running, and the next agent replaces it", async () => {
  const database = databasePath();
  const listenAndDie = "net.createServer().listen(process.argv[1], () => process.kill(process.pid, 'SIGKILL'))";
  spawnSync(process.execPath, ["-e", listenAndDie, `${database}-cab`]);
  expect(statSync(`${database}-cab`).isSocket()).toBe(true);
  await expect(askAgent(database, 1)).rejects.toThrow("it is not running");
  serveEcho(database);
  expect(await askAgent(database, 1)).toBe(1);
});

test("another file in the socket's place is kept", async () => {
  const database = databasePath();
  writeFileSync(`${database}-cab`, "notes");
  const warnings = serveEcho(database);
  await expect.poll(() => warnings).toHaveLength(1);
  expect(readFileSync(`${database}-cab`, "utf8")).toBe("notes");
});

test("a path too long for a socket is a warning to the agent, and an error with the fix to the driver", async () => {
  const database = databasePath("x".repeat(120));
  expect(serveEcho(database)).toEqual([{ cause: expect.stringContaining("shorter path") }]);
  await expect(askAgent(database, 1)).rejects.toThrow("shorter path");
});
