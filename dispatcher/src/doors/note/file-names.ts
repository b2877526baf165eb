import type { PictureView } from "../../features/proofs/proof-views.ts";

/** An order's id is users' text, and must neither leave the folder nor look like a flag. */
export function pictureFileName(order: string, { id, kind, type }: PictureView): string {
  const stem = [...order.replace(/[^\p{L}\p{N}]+/gu, "_")].slice(0, 40).join("");
  return `${stem}-${kind}-${id.slice(0, 12)}.${type === "image/png" ? "png" : "jpg"}`;
}
