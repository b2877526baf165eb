import fc from "fast-check";
import { expect, test } from "vitest";
import { UserError } from "./errors.ts";
import { checkPicture } from "./picture.ts";
import { noisePng } from "./testing/png.ts";

const PNG = noisePng(1, 6, 4);
/** One grey block of 8 by 6: a quantisation table, a frame, two Huffman tables of one code, and a scan. */
const JPEG = Buffer.from(
  `ffd8 ffdb004300${"01".repeat(64)} ffc0000b080006000801011100 ffc400140001${"00".repeat(16)} ffc400141001${"00".repeat(16)}
   ffda0008010100003f00 3f ffd9`.replace(/\s/g, ""),
  "hex",
);

test("a PNG and a JPEG are known by their content", () => {
  expect(checkPicture(PNG)).toEqual({ type: "image/png", width: 6, height: 4 });
  expect(checkPicture(JPEG)).toEqual({ type: "image/jpeg", width: 8, height: 6 });
});

test.each([
  ["nothing", Buffer.alloc(0)],
  ["an SVG", Buffer.from('<svg xmlns="http://www.w3.org/2000/svg"/>')],
  ["a PNG that is cut short", PNG.subarray(0, -1)],
  ["a JPEG that is cut short", JPEG.subarray(0, -1)],
  ["a PNG with a wrong byte", Buffer.from(PNG).fill(7, 45, 46)],
  ["a PNG with a page behind it", Buffer.concat([PNG, Buffer.from("<html>")])],
  ["text between a JPEG's marks", Buffer.from("\xff\xd8<html>a page</html>\xff\xd9", "latin1")],
  ["a picture with no height", noisePng(1, 5, 0)],
])("%s is no picture", (_what, file) => {
  expect(() => checkPicture(file)).toThrow("not a picture");
});

test("a picture has a limit in bytes, and one in pixels", () => {
  expect(() => checkPicture(noisePng(1, 510))).toThrow("at most 256 kB");
  expect(() => checkPicture(noisePng(1, 2049, 1))).toThrow("at most 2048 pixels");
});

test("a damaged file is taken or refused, and never breaks the check", () => {
  const property = fc.property(fc.constantFrom(PNG, JPEG), fc.nat(), fc.nat(255), fc.nat(), (file, at, byte, cut) => {
    const damaged = Buffer.concat([file.subarray(0, cut % file.length), file.subarray(-2)]);
    damaged[at % damaged.length] = byte;
    try {
      checkPicture(damaged);
    } catch (error) {
      expect(error).toBeInstanceOf(UserError);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 2000 });
});
