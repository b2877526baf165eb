import { join } from "node:path";
import { scratchFolder, testPoint, writeTestSource } from "@haulbid/shared/travel/testing/test-map";
import { beforeAll, describe, expect, test } from "vitest";
import type { Program } from "../world/shell-command.ts";
import { BUILD_TIMEOUT_MS, buildRelease } from "./testing/build.ts";
import { helpOf } from "./testing/help.ts";
import { losses } from "./testing/losses.ts";
import { type Programs, TODAY } from "./testing/programs.ts";
import { RELEASES } from "./testing/releases.ts";

/** It starts a program twice for each of some sixty commands. */
const HELP_TIMEOUT_MS = 300_000;

describe.each(RELEASES)("the command line of release $version", (release) => {
  let released: Programs;
  beforeAll(async () => {
    released = await buildRelease(release);
  }, BUILD_TIMEOUT_MS);

  test.each<[Program, string]>([
    ["haulbid", 'haulbid truck add: --scale-protocol "modbus"'],
    ["haulbid-agent", "haulbid-agent report incident: --config HAULBID_CONFIG"],
    ["haulbid-sim", "haulbid-sim replay: --out with a value"],
  ])(
    "%s has all its commands, arguments, flags and choices",
    async (program, sample) => {
      const [paths, before, now]: [string[][], string[], string[]] = [[[]], [], []];
      for (const path of paths) {
        const [old, fresh] = await Promise.all([released, TODAY].map((programs) => helpOf(programs, program, path)));
        expect(fresh.required, `the arguments that ${old.terms[0]} needs`).toBeLessThanOrEqual(old.required);
        paths.push(...old.subcommands.map((command) => [...path, command]));
        before.push(...old.terms);
        now.push(...fresh.terms);
      }
      expect(before).toContain(sample);
      expect(before.filter((term) => !now.includes(term))).toEqual([]);
    },
    HELP_TIMEOUT_MS,
  );

  test("a map folder that it built has the same version and the same routes", async () => {
    const source = writeTestSource({ a: [0, 0], b: [2, 0], c: [4, 0], d: [2, 2] }, [
      { nodes: "a b c", tags: { maxheight: "3", name: "Low Street" } },
      { nodes: "a d c" },
    ]);
    const map = join(scratchFolder(), "map");
    await released.run("haulbid", "map", "build", source, "--out", map);
    const [a, b, c] = [0, 1, 4].map((x) => testPoint(x, 0)).map(({ lat, lon }) => `${lat},${lon}`);
    const route = ["route", map, a, c];
    const questions = [["show", map], route, [...route, "--height-m=4"], [...route, `--close=${b}`]];
    const [before, now] = await Promise.all(
      [released, TODAY].map(async (programs) => {
        const answers = [];
        for (const args of questions) answers.push(JSON.parse(await programs.run("haulbid", "map", ...args, "--json")));
        return answers;
      }),
    );
    expect(now.slice(1).map(({ km }) => Math.round(km))).toEqual([4, 6, 6]);
    expect(losses(before, now)).toEqual([]);
  });
});
