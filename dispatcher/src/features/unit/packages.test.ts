import { join } from "node:path";
import { expect, test } from "vitest";
import { placePackages, readPackage, runTimeFiles } from "./packages.ts";
import { folderWith } from "./testing/folder.ts";

const manifest = (name: string, version: string, ...needs: string[]) => ({
  name,
  version,
  dependencies: Object.fromEntries(needs.map((need) => [need, "*"])),
});

test("each package finds the version that it finds here, also where haulbid lies among a project's packages", () => {
  const folder = folderWith({
    "node_modules/haulbid/package.json": manifest("haulbid", "1"),
    "node_modules/a/package.json": manifest("a", "1", "buffer", "b", "@types/absent"),
    "node_modules/b/package.json": manifest("b", "1", "buffer", "a"),
    "node_modules/b/node_modules/buffer/package.json": manifest("buffer", "2", "c"),
    "node_modules/buffer/package.json": manifest("buffer", "1"),
    "node_modules/c/package.json": manifest("c", "1", "buffer"),
    "node_modules/unused/package.json": manifest("unused", "1"),
  });
  const placed = placePackages(readPackage(join(folder, "node_modules/haulbid")), ["a"]);
  expect(Object.fromEntries([...placed].map(([place, { version }]) => [place, version]))).toEqual({
    "node_modules/a": "1",
    "node_modules/b": "1",
    "node_modules/b/node_modules/buffer": "2",
    "node_modules/buffer": "1",
    "node_modules/c": "1",
  });
});

test("a package that is not installed is named, with the fix", () => {
  const root = readPackage(folderWith({ "package.json": manifest("haulbid", "1") }));
  expect(() => placePackages(root, ["absent"])).toThrow(/needs absent, which is not installed. Install haulbid again/);
});

test("a package keeps its code, its licence and its arm64 module alone", () => {
  const kept = ["LICENSE.md", "index.js", "package.json", "prebuilds/linux-arm64/a.glibc.node"];
  const others = [
    "README.md",
    "index.d.ts",
    "test/a.js",
    "prebuilds/linux-x64/a.node",
    "prebuilds/linux-arm64/a.musl.node",
  ];
  const folder = folderWith(Object.fromEntries([...kept, ...others].map((path) => [path, {}])));
  expect([...runTimeFiles(readPackage(folder)).keys()].sort()).toEqual(kept);
});

test("a native module that was built only for this machine stops the build", () => {
  const folder = folderWith({ "package.json": manifest("native", "1"), "build/Release/a.node": "" });
  expect(() => runTimeFiles(readPackage(folder))).toThrow("native has no native module for linux-arm64");
});
