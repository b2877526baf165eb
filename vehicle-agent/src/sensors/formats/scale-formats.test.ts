import type { ScaleProtocol } from "@haulbid/shared/model/scale-protocol";
import { describe, expect, test } from "vitest";
import { scaleSettingsSchema } from "../settings.ts";
import { modbusFrame } from "./modbus.ts";
import { scaleFormat } from "./scale-formats.ts";
import { sentence } from "./testing/sentence.ts";

const format = (protocol: ScaleProtocol, more = {}) =>
  scaleFormat(scaleSettingsSchema.parse({ port: "-", protocol, ...more }));
const decode = (protocol: ScaleProtocol, input: string | Buffer, more = {}) =>
  format(protocol, more)
    .createDecoder()
    .push(typeof input === "string" ? Buffer.from(input, "latin1") : input);
const kgs = (...given: Parameters<typeof decode>) => decode(...given).map(({ kg }) => Math.round(kg * 10) / 10);
const hex = (text: string) => Buffer.from(text.replaceAll(" ", ""), "hex");
const withEvenParity = (text: string) =>
  Buffer.from([...Buffer.from(text)].map((byte) => byte | ((byte.toString(2).replaceAll("0", "").length % 2) << 7)));

describe("and", () => {
  test("units, signs, either decimal mark and either line end are read", () => {
    expect(kgs("and", "ST,GS,+0001234kg\r\nST,NT,-00012,5kg\rST,GS,+0001000lb\rST,GS,+001.250 t\r")).toEqual([
      1234, -12.5, 453.6, 1250,
    ]);
  });

  test("US marks a weight as unstable", () => {
    expect(decode("and", "US,GS,+0000100kg\r")).toEqual([{ kg: 100, stable: false }]);
  });

  test("an overload, a tare and a value that lost a digit are no weights", () => {
    expect(kgs("and", "OL,GS,+9999999kg\rOL,GS,+       kg\rST,TR,+0000100kg\rST,GS,+000124kg\r")).toEqual([]);
  });

  test("seven data bits with parity are read without a setting", () => {
    expect(kgs("and", withEvenParity("ST,GS,+0001234kg\r\n"))).toEqual([1234]);
  });
});

describe("toledo", () => {
  const frame = (a: number, b: number, digits: string) => `\x02${String.fromCharCode(a, b)} ${digits}000000\r`;

  test("the status bytes give the decimal point, the sign and the unit", () => {
    const frames = [frame(0x2b, 0x30, "012345"), frame(0x29, 0x12, "   150"), frame(0x2a, 0x20, "001000")];
    expect(kgs("toledo", frames.join(""))).toEqual([1234.5, -150, 453.6]);
  });

  test("the fixed zeros of a scale that counts in tens or hundreds are among its digits", () => {
    expect(kgs("toledo", frame(0x29, 0x30, "001240") + frame(0x28, 0x30, "012400"))).toEqual([1240, 12_400]);
  });

  test("the third status byte may name grams or tonnes, and ounces give no weight", () => {
    const inUnit = (c: string) => frame(0x2c, 0x30, "250000").replace(" ", c);
    expect(kgs("toledo", inUnit("!") + inUnit('"') + inUnit("#"))).toEqual([2.5, 2_500_000]);
  });

  test("motion is unstable, and out of range is no weight", () => {
    expect(decode("toledo", frame(0x2a, 0x38, "000100") + frame(0x2a, 0x34, "000100"))).toEqual([
      { kg: 100, stable: false },
    ]);
  });

  test("a required checksum exposes a changed digit", () => {
    const good = `${frame(0x2a, 0x30, "000100")}\x36`;
    expect(kgs("toledo", good + good.replace("1", "7"), { toledo: { checksum: true } })).toEqual([100]);
  });

  test("seven data bits with parity are read without a setting", () => {
    expect(kgs("toledo", withEvenParity(frame(0x2a, 0x30, "000100")))).toEqual([100]);
  });
});

describe("rightweigh", () => {
  const [first, second] = [sentence("RWAWT,Drive,1000,1"), sentence("RWAWT,Drive,2000,2")];
  const block = (...lines: string[]) => `$OAWTS*00\r\n${lines.join("")}$OAWTE*00\r\n`;

  test("axle groups of one name on two gauges both count", () => {
    expect(kgs("rightweigh", block(first, second))).toEqual([1360.8]);
  });

  test("every line of a block counts as a frame, so that the rest of one is not taken for noise", () => {
    const decoder = scaleFormat({ protocol: "rightweigh" }).createDecoder();
    const counts = ["$OAWTS*00\r\n", first, second, "$OAWTE*00\r\n"].map((line) => {
      decoder.push(Buffer.from(line));
      return decoder.frames;
    });
    expect(counts).toEqual([1, 2, 3, 4]);
  });

  test.each([
    ["a changed digit", block(first.replace("1000", "1001"), second)],
    ["a cut line", block(first.slice(0, 9), second)],
    ["a lost line end", block(first.trim(), second)],
    ["no start", block(first, second).slice(11)],
    ["another block run into it", block(first, second, first, second)],
  ])("a block with %s is void, and the next is read", (_damage, damaged) => {
    expect(kgs("rightweigh", damaged + block(first, second))).toEqual([1360.8]);
  });
});

describe("modbus", () => {
  const request = hex("01 03 00 06 00 05 65 C8");
  const reply = hex("01 03 0A 08 00 00 00 04 D2 00 00 04 D2 9E 57");
  const withStatus = (status: number) => modbusFrame([1, 3, 10, status >> 8, status & 0xff, 0, 1, 0, 0, 0, 0, 0, 0]);

  test("the preset asks for the Laumas registers", () => {
    expect(format("modbus").poll).toEqual(request);
  });

  test("a reply that comes in pieces, after an echo of the request, is read", () => {
    const decoder = format("modbus").createDecoder();
    const pieces = [request, reply.subarray(0, 2), reply.subarray(2, 9), reply.subarray(9)];
    expect(pieces.flatMap((piece) => decoder.push(piece))).toEqual([{ kg: 1234, stable: true }]);
  });

  test("the status gives the sign and the stability, and a fault is no weight", () => {
    expect(decode("modbus", Buffer.concat([withStatus(0x0080), withStatus(0x0801)]))).toEqual([
      { kg: -65_536, stable: false },
    ]);
  });

  test("a damaged reply and another unit's reply are passed over", () => {
    expect(decode("modbus", Buffer.from(reply).fill(5, 7, 8))).toEqual([]);
    expect(decode("modbus", reply, { modbus: { unit: 2 } })).toEqual([]);
  });

  test("another maker's map is a matter of settings", () => {
    const modbus = {
      firstAddress: 0,
      registers: 2,
      weightAddress: 0,
      statusAddress: null,
      wordOrder: "low-first",
      kgPerCount: 0.1,
    };
    expect(kgs("modbus", modbusFrame([1, 3, 4, 0xff, 0x9c, 0xff, 0xff]), { modbus })).toEqual([-10]);
  });
});

describe("j1939", () => {
  const axle = (location: string, value: string) => `T18FEEA2F8${location}${value}FFFFFFFFFF\r`;
  const [front, rear, trailer] = [axle("0F", "1027"), axle("1F", "204E"), axle("2F", "D007")];

  test("cargo and gross weights are little-endian, with or without a timestamp", () => {
    const frames = "T18FEEA2F8FFFFFFFFFFE803FF\rT18FE700B8FFFFD007FFFFFFFF12AB\r";
    expect(kgs("j1939", frames, { j1939: { weight: "cargo" } })).toEqual([2000]);
    expect(kgs("j1939", frames, { j1939: { weight: "gross" } })).toEqual([20_000]);
  });

  test("an axle reported twice counts once, and part of the truck is never a reading", () => {
    expect(new Set(kgs("j1939", (rear + rear + front).repeat(5)))).toEqual(new Set([15_000]));
  });

  test("an axle with no sensor is left out, and one at fault stops the readings", () => {
    expect(new Set(kgs("j1939", (front + axle("1F", "FFFF")).repeat(5)))).toEqual(new Set([5000]));
    expect(kgs("j1939", (front + axle("1F", "00FE")).repeat(20))).toEqual([]);
  });

  test("a dropped trailer's axle is forgotten", () => {
    const weights = kgs("j1939", (front + rear + trailer).repeat(4) + (front + rear).repeat(12));
    expect([...new Set(weights)]).toEqual([16_000, 15_000]);
  });

  test("only the listed axles are added up", () => {
    expect(kgs("j1939", front + rear + trailer, { j1939: { axles: [0x0f, 0x2f] } })).toEqual([6000]);
  });
});
