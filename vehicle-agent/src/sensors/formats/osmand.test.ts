import { expect, test } from "vitest";
import { readOsmAnd } from "./osmand.ts";

const NOW = 1_800_000_000;
const NOON = Date.UTC(2026, 11, 1, 12) / 1000;
const ofQuery = (query: string) => readOsmAnd(query, "", NOW)?.fixes;
const location = (coords: object, more = {}) => ({
  timestamp: "2026-12-01T12:00:00.000Z",
  coords: { latitude: 50, longitude: 11.5, ...coords },
  ...more,
});

test("a query's speed is in knots, and it may come in the address or as the body", () => {
  const query = `id=abc&timestamp=${NOON}&lat=50.0&lon=11.5&speed=10&bearing=90.0&altitude=3&accuracy=8&batt=71`;
  const fixes = [{ time: NOON, lat: 50, lon: 11.5, speedKmh: expect.closeTo(18.52), heading: 90, accuracyM: 8 }];
  expect(readOsmAnd(query, "", NOW)).toEqual({ device: "abc", fixes });
  expect(readOsmAnd("", `${query}\r\n`, NOW)).toEqual({ device: "abc", fixes });
  expect(readOsmAnd("deviceid=x&location=50,11.5&heading=7", "", NOW)).toMatchObject({
    device: "x",
    fixes: [{ time: NOW, lat: 50, lon: 11.5, heading: 7 }],
  });
});

test.each([
  `${NOON}000`,
  `${NOON}.0`,
  "2026-12-01T12:00:00Z",
  "2026-12-01T15:00:00.000%2B03:00",
  "2026-12-01T15:00:00+0300",
  "2026-12-01T07:00:00-05:00",
  "2026-12-01%2012:00:00",
  String(NOON - 1024 * 7 * 86_400),
])("the timestamp %s is noon", (timestamp) => {
  expect(ofQuery(`lat=50&lon=11&timestamp=${timestamp}`)).toMatchObject([{ time: NOON }]);
});

test.each([
  "lat=50",
  "lat=&lon=",
  "lat=91&lon=0",
  "lat=5,1&lon=9",
  "lat=5&lon=9&valid=0",
  "lat=5&lon=9&timestamp=soon",
])("%s gives no fix", (query) => expect(ofQuery(query)).toEqual([]));

test("JSON's speed is in metres a second, -1 is unknown, and a batch is read whole", () => {
  const read = (content: unknown) => readOsmAnd("", JSON.stringify({ device_id: 48, location: content }), NOW);
  // The app also writes a query into the JSON, for older servers.
  expect(read(location({ speed: 10, heading: 90, accuracy: 5 }, { _: "&id=9&lat=1&lon=1&" }))).toEqual({
    device: "48",
    fixes: [{ time: NOON, lat: 50, lon: 11.5, speedKmh: 36, heading: 90, accuracyM: 5 }],
  });
  const unknown = { speed: -1, heading: -1 };
  const batch = [location(unknown, { is_moving: true }), location(unknown, { is_moving: false }), { event: "x" }];
  expect(read(batch)?.fixes).toMatchObject([{ speedKmh: undefined, heading: undefined }, { speedKmh: 0 }]);
});

test.each(["{", "[]", '{"location": 5}'])("%s is no message", (body) => {
  expect(readOsmAnd("", body, NOW)).toBeUndefined();
});
