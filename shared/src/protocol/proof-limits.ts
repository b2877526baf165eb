// They stand apart from the schemas, so that the pages need not load zod. docs/proofs.md states each.

export const PICTURE_KINDS = ["signature", "photo"] as const;
export type PictureKind = (typeof PICTURE_KINDS)[number];

export const MAX_PICTURE_BYTES = 256_000;
export const MAX_PICTURE_PIXELS_A_SIDE = 2048;
/** How many parts one picture can be the proof of. */
export const MAX_PARTS_PER_PICTURE = 50;
export const MAX_CHUNK_BYTES = 6000;
