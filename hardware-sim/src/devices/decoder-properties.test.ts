import { serialize } from "node:v8";
import type { ScaleProtocol } from "@haulbid/shared/model/scale-protocol";
import { Random } from "@haulbid/shared/runtime/random";
import type { Decoder } from "@haulbid/vehicle-agent/sensors/formats/decoder";
import { GpsdDecoder } from "@haulbid/vehicle-agent/sensors/formats/gpsd";
import { identifyFormat } from "@haulbid/vehicle-agent/sensors/formats/identify";
import { modbusFrame } from "@haulbid/vehicle-agent/sensors/formats/modbus";
import { NmeaDecoder } from "@haulbid/vehicle-agent/sensors/formats/nmea";
import { scaleFormat } from "@haulbid/vehicle-agent/sensors/formats/scale-formats";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { nmeaSentences } from "./nmea-sentences.ts";
import { andFrame, j1939Frames, rightWeighBlock, toledoFrame } from "./scale-frames.ts";
import { fixAt, START } from "./testing/bench.ts";

const RUNS = { seed: 20_270_304, numRuns: 200 };
const MOST_STATE_BYTES = 8192;

const scale = (protocol: ScaleProtocol) => scaleFormat({ protocol }).createDecoder;
const gpsdReport = (second: number) =>
  JSON.stringify({ class: "TPV", mode: 3, ...fixAt(second), time: new Date((START + second) * 1000) });

/** Each format's decoder, and a message that differs with `n`. */
const formats: Record<string, [() => Decoder<object>, (n: number) => Buffer]> = {
  nmea: [() => new NmeaDecoder(START), (n) => nmeaSentences(fixAt(n))],
  gpsd: [() => new GpsdDecoder(), (n) => Buffer.from(`${gpsdReport(n)}\r\n`)],
  and: [scale("and"), (kg) => andFrame({ kg, stable: true })],
  toledo: [scale("toledo"), (kg) => toledoFrame({ kg, stable: true })],
  rightweigh: [scale("rightweigh"), rightWeighBlock],
  modbus: [scale("modbus"), (kg) => modbusFrame([1, 3, 10, 8, 0, 0, 0, kg >> 8, kg & 0xff, 0, 0, 0, 0])],
  j1939: [scale("j1939"), (kg) => j1939Frames(kg, kg)],
};

describe.each(Object.entries(formats))("%s", (name, [createDecoder, message]) => {
  const whole = fc.nat(30_000).map(message);
  const fragment = fc
    .tuple(whole, fc.nat(60), fc.nat(60))
    .map(([bytes, from, length]) => bytes.subarray(from, from + length));
  const junk = fc.uint8Array({ maxLength: 700, size: "max" });
  const stream = fc
    .array(fc.oneof(whole, whole, fragment, junk), { maxLength: 25, size: "max" })
    .map((parts) => Buffer.concat(parts));
  const cleanRun = Buffer.concat(Array.from({ length: 12 }, (_, n) => message(n)));

  test("any cutting of the stream gives the same readings", () => {
    const property = fc.property(
      stream,
      fc.array(fc.integer({ min: 1, max: 90 }), { minLength: 1 }),
      (bytes, sizes) => {
        const [decoder, readings] = [createDecoder(), [] as object[]];
        for (let [from, piece] = [0, 0]; from < bytes.length; piece++) {
          const to = from + sizes[piece % sizes.length];
          readings.push(...decoder.push(bytes.subarray(from, to)));
          from = to;
        }
        expect(readings).toEqual(createDecoder().push(bytes));
      },
    );
    fc.assert(property, RUNS);
  });

  test("noise never throws, and clean messages after it are read", () => {
    const expected = createDecoder().push(cleanRun).at(-1);
    expect(expected).toBeDefined();
    const property = fc.property(stream, (bytes) => {
      const decoder = createDecoder();
      decoder.push(bytes);
      expect(decoder.push(cleanRun).at(-1)).toEqual(expected);
    });
    fc.assert(property, RUNS);
  });

  test("noise that never ends does not grow the decoder", () => {
    const property = fc.property(fc.oneof(fragment, junk), (bytes) => {
      const decoder = createDecoder();
      decoder.push(message(0).subarray(0, 11));
      if (bytes.length > 0) decoder.push(Buffer.alloc(4 * MOST_STATE_BYTES, bytes));
      expect(serialize(decoder).length).toBeLessThan(MOST_STATE_BYTES);
    });
    fc.assert(property, { ...RUNS, numRuns: 40 });
  });

  test("it is mistaken for no other serial format", () => {
    expect(identifyFormat(cleanRun) ?? "gpsd").toBe(name);
  });
});

test("junk is taken for no format", () => {
  const random = new Random(1);
  expect(identifyFormat(Buffer.from(Array.from({ length: 100_000 }, () => random.below(256))))).toBeUndefined();
});
