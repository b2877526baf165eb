import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { fileURLToPath } from "node:url";
import { createGzip } from "node:zlib";
import { pack } from "tar-stream";
import { expect, onTestFinished, test, vi } from "vitest";
import { findPackage, readPackage, SQLITE } from "./packages.ts";
import { ADDON, makeSqliteAddon } from "./sqlite-addon.ts";
import { folderWith } from "./testing/folder.ts";
import { Workshop } from "./workshop.ts";

const sqlite = findPackage(SQLITE, readPackage(fileURLToPath(new URL("../../../..", import.meta.url))));
const node = { version: "24.0.0", program: "", licence: "", headers: "" };
const [X64, ARM64] = [62, 183].map((machine) =>
  Buffer.from([0x7f, ...Buffer.from("ELF"), ...Buffer.alloc(14), machine, 0]),
);

/** A mirror of the published binaries on loopback, and a machine with no compiler. */
async function setUp(binary?: Buffer) {
  const asked: string[] = [];
  const server = createServer((request, response) => {
    asked.push(request.url as string);
    if (!binary) return void response.writeHead(404).end();
    const tar = pack();
    tar.entry({ name: ADDON }, binary);
    tar.finalize();
    tar.pipe(createGzip()).pipe(response);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  vi.stubEnv("npm_config_better_sqlite3_binary_host", `http://127.0.0.1:${(server.address() as AddressInfo).port}`);
  vi.stubEnv("npm_config_cache", folderWith());
  vi.stubEnv("PATH", folderWith());
  for (const name of Object.keys(process.env)) if (/proxy$/i.test(name)) vi.stubEnv(name, undefined);
  onTestFinished(() => {
    vi.unstubAllEnvs();
    server.close();
  });
  const cache = folderWith();
  const workshop = new Workshop(cache, new AbortController().signal, () => {});
  return { asked, cache, make: () => makeSqliteAddon(sqlite, node, workshop, true) };
}

test("the published binary for the unit's Node is downloaded once, and needs no compiler", async () => {
  const { asked, make } = await setUp(ARM64);
  expect(readFileSync(await make())).toEqual(ARM64);
  expect(readFileSync(await make())).toEqual(ARM64);
  expect(asked).toEqual([`/v${sqlite.version}/better-sqlite3-v${sqlite.version}-node-v137-linux-arm64.tar.gz`]);
});

test.each([
  ["no published binary", undefined],
  ["a binary for another processor", X64],
])("with %s and no compiler, the build says what to install, and caches nothing", async (_case, binary) => {
  const { cache, make } = await setUp(binary);
  await expect(make()).rejects.toThrow(/aarch64-linux-gnu-g\+\+ is not installed.*\n.*[iI]nstall /);
  expect(readdirSync(cache)).toEqual([]);
});
