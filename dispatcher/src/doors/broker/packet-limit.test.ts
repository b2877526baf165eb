import fc from "fast-check";
import { expect, test } from "vitest";
import { PacketLimit } from "./packet-limit.ts";

function packet(length: number): Buffer {
  const header = [0x30];
  for (let rest = length; header.length === 1 || rest > 0; rest >>= 7)
    header.push((rest & 127) | (rest > 127 ? 128 : 0));
  return Buffer.concat([Buffer.from(header), Buffer.alloc(length, 0xff)]);
}

test("a stream is refused exactly when a packet is over the limit, however it is cut into reads", () => {
  const length = fc.oneof(fc.nat(300), fc.integer({ min: 19_998, max: 20_002 }));
  fc.assert(
    fc.property(fc.array(length, { maxLength: 5 }), fc.integer({ min: 1, max: 5000 }), (lengths, step) => {
      const stream = Buffer.concat(lengths.map(packet));
      const limit = new PacketLimit(200, 20_000);
      let admitted = true;
      for (let at = 0; admitted && at < stream.length; at += step)
        admitted = limit.admits(stream.subarray(at, at + step));
      expect(admitted).toBe(lengths.every((bytes, index) => bytes <= (index === 0 ? 200 : 20_000)));
    }),
  );
});

test("a length that never ends is refused", () => {
  expect(new PacketLimit(100, 100).admits(Buffer.from([0x30, 0x80, 0x80, 0x80, 0x80]))).toBe(false);
});
