import * as z from "zod";
import { count, name, seconds } from "../model/units.ts";
import { MAX_CHUNK_BYTES, MAX_PARTS_PER_PICTURE, PICTURE_KINDS } from "./proof-limits.ts";

/** The first half of its SHA-256, in hex. */
export const pictureId = z.string().regex(/^[0-9a-f]{32}$/, "must be 32 hex digits");

const pictureSchema = z.object({
  /** Counts up on the unit. */
  seq: count,
  id: pictureId,
  kind: z.enum(PICTURE_KINDS),
  time: seconds,
  bytes: count,
  /** `order` is the customer's. */
  parts: z
    .array(z.object({ part: name, order: name }))
    .min(1)
    .max(MAX_PARTS_PER_PICTURE),
});
export type Picture = z.infer<typeof pictureSchema>;

/** With no data, it only asks how much has arrived. */
export const pictureChunkSchema = z.object({
  ...pictureSchema.shape,
  offset: count,
  data: z.base64().max((MAX_CHUNK_BYTES / 3) * 4),
});
export type PictureChunk = z.infer<typeof pictureChunkSchema>;

export const pictureReceiptSchema = z.object({
  seq: count,
  id: pictureId,
  /** How many of its bytes are on the dispatcher's disk. With all of them, the unit drops it. */
  stored: count,
  /** Why it will never be taken. The unit drops it then too. */
  refusal: z.string().optional(),
});
export type PictureReceipt = z.infer<typeof pictureReceiptSchema>;
