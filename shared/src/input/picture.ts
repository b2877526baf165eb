import { createHash } from "node:crypto";
import { crc32 } from "node:zlib";
import { MAX_PICTURE_BYTES, MAX_PICTURE_PIXELS_A_SIDE } from "../protocol/proof-limits.ts";
import { because } from "../reasons/reason.ts";
import { UserError } from "./errors.ts";

export interface PictureFormat {
  type: "image/png" | "image/jpeg";
  width: number;
  height: number;
}

/** The signature, and the start of the header that must follow it. */
const PNG_START = Buffer.from("89504e470d0a1a0a0000000d49484452", "hex");
const PNG_SIGNATURE_BYTES = 8;
const JPEG = { start: 0xffd8, end: 0xffd9, scan: 0xffda, frames: [0xffc0, 0xffc1, 0xffc2] };

/** Every chunk has its checksum, there are pixels, and nothing follows the end. */
function pngFormat(file: Buffer): PictureFormat | undefined {
  if (!file.subarray(0, PNG_START.length).equals(PNG_START)) return undefined;
  let hasPixels = false;
  for (let at = PNG_SIGNATURE_BYTES; at + 12 <= file.length; ) {
    const sumAt = at + 8 + file.readUInt32BE(at);
    if (sumAt + 4 > file.length || crc32(file.subarray(at + 4, sumAt)) !== file.readUInt32BE(sumAt)) return undefined;
    const chunk = file.toString("latin1", at + 4, at + 8);
    hasPixels ||= chunk === "IDAT";
    at = sumAt + 4;
    if (chunk === "IEND" && hasPixels && at === file.length)
      return { type: "image/png", width: file.readUInt32BE(16), height: file.readUInt32BE(20) };
  }
  return undefined;
}

/** Its segments lead through a frame to a scan, and the file ends as a JPEG does. */
function jpegFormat(file: Buffer): PictureFormat | undefined {
  if (file.length < 4 || file.readUInt16BE(0) !== JPEG.start || file.readUInt16BE(file.length - 2) !== JPEG.end)
    return undefined;
  let format: PictureFormat | undefined;
  for (let at = 2; at + 9 <= file.length && file[at] === 0xff; at += 2 + file.readUInt16BE(at + 2)) {
    const marker = file.readUInt16BE(at);
    if (marker === JPEG.scan) return format;
    if (JPEG.frames.includes(marker))
      format = { type: "image/jpeg", height: file.readUInt16BE(at + 5), width: file.readUInt16BE(at + 7) };
  }
  return undefined;
}

export function checkPictureBytes(bytes: number): void {
  if (!(bytes <= MAX_PICTURE_BYTES)) throw new UserError(because("proof.too-large", { kb: MAX_PICTURE_BYTES / 1000 }));
}

/** Throws unless the file has the structure of a PNG or a JPEG, within the limits. Its pixels are not decoded. */
export function checkPicture(file: Buffer): PictureFormat {
  checkPictureBytes(file.length);
  const format = pngFormat(file) ?? jpegFormat(file);
  if (!format?.width || !format.height) throw new UserError(because("proof.not-a-picture"));
  if (Math.max(format.width, format.height) > MAX_PICTURE_PIXELS_A_SIDE)
    throw new UserError(because("proof.too-many-pixels", { most: MAX_PICTURE_PIXELS_A_SIDE }));
  return format;
}

/** A picture is named by its content, so one that is sent twice is stored once. */
export function pictureIdOf(file: Buffer): string {
  return createHash("sha256").update(file).digest("hex").slice(0, 32);
}
