import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { ScaleProtocol } from "@haulbid/shared/model/scale-protocol";
import { expect, onTestFinished, test } from "vitest";
import { scaleDevice } from "./devices.ts";
import { isSerialPort, readCapture } from "./read-source.ts";
import { WeightFilter } from "./weight-filter.ts";

async function readWeights(protocol: ScaleProtocol, wanted: number): Promise<number[]> {
  const directory = mkdtempSync(join(tmpdir(), "haulbid-test-"));
  onTestFinished(() => rmSync(directory, { recursive: true }));
  const settings = { port: join(directory, "capture"), protocol };
  writeFileSync(settings.port, "ST,GS,+0000100kg\r\nST,GS,+0000200kg\r\nST,GS,+0000300kg\r\n");
  const weights: number[] = [];
  await readCapture(
    settings.port,
    scaleDevice(settings),
    new WeightFilter(settings),
    ({ kg }) => weights.push(kg) < wanted,
  );
  return weights;
}

test("a capture is read until it ends, or until no more is wanted", async () => {
  expect(await readWeights("and", 10)).toEqual([100, 200, 300]);
  expect(await readWeights("and", 2)).toEqual([100, 200]);
});

test("a capture in another format is refused, naming that format", async () => {
  await expect(readWeights("toledo", 10)).rejects.toThrow('It speaks the scale protocol "and"');
});

test("a source that does not exist is refused by name", () => {
  expect(() => isSerialPort("no-such-capture")).toThrow("Cannot read no-such-capture: no such file or device");
});
