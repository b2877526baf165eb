import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { folderWith } from "./testing/folder.ts";

const SCRIPT = fileURLToPath(new URL("package/usr/lib/haulbid/take-settings", import.meta.url));
const INSTALLED = "etc/haulbid/agent.json";

const settingsOf = (id: string) => JSON.stringify({ format: "haulbid-agent/1", id });
const card = (files: Record<string, string> = {}) =>
  folderWith({ "etc/haulbid/.keep": "", "boot/firmware/other.json": "{}", ...files });
const take = (root: string) =>
  spawnSync("sh", [SCRIPT], { env: { ...process.env, DPKG_ROOT: root }, encoding: "utf8" });
const read = (root: string, path: string) => readFileSync(join(root, path), "utf8");

test.each([
  ["t1.json", "utf8"],
  ["my truck (1).JSON", "utf16le"],
] as const)("%s in %s leaves the boot partition for a file that other users cannot read", (name, encoding) => {
  const [root, bytes] = [
    card({ "boot/firmware/._t1.json": settingsOf("t1") }),
    Buffer.from(`\ufeff${settingsOf("t1")}`, encoding),
  ];
  writeFileSync(join(root, "boot/firmware", name), bytes);
  expect(take(root).status).toBe(0);
  expect(readFileSync(join(root, INSTALLED))).toEqual(bytes);
  expect(statSync(join(root, INSTALLED)).mode & 0o777).toBe(0o640);
  expect(readdirSync(join(root, "boot/firmware")).sort()).toEqual(["._t1.json", "other.json"]);
});

test("new settings replace the old, which are kept", () => {
  const root = card({ [INSTALLED]: settingsOf("old"), "boot/firmware/t1.json": settingsOf("new") });
  for (let start = 0; start < 2; start++) expect(take(root).status).toBe(0);
  expect([read(root, INSTALLED), read(root, `${INSTALLED}.old`)]).toEqual([settingsOf("new"), settingsOf("old")]);
});

test("of the settings of two trucks neither is taken, and the unit keeps its own", () => {
  const two = { "boot/firmware/a.json": settingsOf("a"), "boot/firmware/b.json": settingsOf("b") };
  const root = card({ [INSTALLED]: settingsOf("old"), ...two });
  expect(take(root)).toMatchObject({ status: 0, stderr: expect.stringMatching(/a\.json .*b\.json. None was taken/) });
  expect(read(root, INSTALLED)).toBe(settingsOf("old"));
  expect(Object.keys(two).every((path) => existsSync(join(root, path)))).toBe(true);
});

test("a unit with no settings does not start, and says what to copy where", () => {
  expect(take(card())).toMatchObject({ status: 1, stderr: expect.stringContaining("to /boot/firmware") });
});
