import { expect, test } from "vitest";
import { NmeaDecoder } from "./nmea.ts";
import { sentence } from "./testing/sentence.ts";

const NOON = Date.UTC(2027, 2, 4, 12) / 1000;
const decode = (text: string, now = NOON) => new NmeaDecoder(now).push(Buffer.from(text, "latin1"));
const rmc = (clock: string, place = "4830.000,N,00915.000,E", status = "A") =>
  sentence(`GNRMC,${clock},${status},${place},10.0,90.0,040327,,,A`);
const gga = (clock: string, quality = 1) =>
  sentence(`GPGGA,${clock},4830.000,N,00915.000,E,${quality},08,1.0,5,M,,M,,`);

test("an RMC gives time, place, speed and heading", () => {
  expect(decode(rmc("120000.50"), 0)).toEqual([
    { time: NOON + 0.5, lat: 48.5, lon: 9.25, speedKmh: 18.52, heading: 90 },
  ]);
});

test("coordinates without leading zeros are split by arithmetic", () => {
  expect(decode(rmc("120000", "130.0,S,45.0,W"))).toMatchObject([{ lat: -1.5, lon: -0.75 }]);
});

test("a moment gives one fix with its speed, whichever sentence comes first", () => {
  const fixes = decode(gga("120000") + rmc("120000") + rmc("120001") + gga("120001"));
  expect(fixes).toMatchObject([NOON, NOON + 1].map((time) => ({ time, speedKmh: 18.52 })));
});

test("a receiver that sends only GGA is dated by ZDA, across midnight", () => {
  const fixes = decode(sentence("GPZDA,235958,04,03,2027,,") + gga("235959") + gga("000000") + gga("000001"), 0);
  expect(fixes.map((fix) => fix.time - NOON)).toEqual([43_199, 43_200, 43_201]);
});

test("a receiver with no fix is heard but gives no position", () => {
  const decoder = new NmeaDecoder(NOON);
  expect(decoder.push(Buffer.from(gga("120000", 0) + rmc("120000", ",,,", "V") + gga("120001", 0)))).toEqual([]);
  expect(decoder.frames).toBe(3);
});

test("a flipped digit, an impossible place and a maker's own sentence give nothing", () => {
  const own = sentence("PGRMC,120002,A,4830.000,N,00915.000,E,0,0,040327,,");
  expect(decode(rmc("120000").replace("4830", "4831") + rmc("120001", "9130.0,N,0.0,E") + own)).toEqual([]);
});

test("a sentence after a cut line or a binary frame is read", () => {
  expect(decode(`${rmc("120000").slice(0, 30)}${rmc("120001")}\xb5b$\x00*\xff${rmc("120002")}`)).toHaveLength(2);
});
