import { MAX_PARTS_PER_PICTURE } from "@haulbid/shared/protocol/proof-limits";
import { because } from "@haulbid/shared/reasons/reason";
import { type Parcel, Refusal } from "./calls.ts";

const BAD_REQUEST = 400;

export interface DraftPhoto {
  key: number;
  /** A data URL. It is a promise so that a driver who confirms during the shrinking loses no photo. */
  shrunk: Promise<string>;
}

export interface ProofDraft {
  /** A data URL. */
  signature?: string;
  photos: DraftPhoto[];
}

export const NO_PROOF: ProofDraft = { photos: [] };

export function hasProof({ signature, photos }: ProofDraft): boolean {
  return signature !== undefined || photos.length > 0;
}

/** The draft as proof for all these parts. Rejects with a `Refusal`. */
export async function picturesIn({ signature, photos }: ProofDraft, parts: string[]): Promise<Parcel[]> {
  const urls = await Promise.all(photos.map(({ shrunk }): Promise<string> => shrunk)).catch((): never => {
    throw new Refusal(BAD_REQUEST, { why: because("proof.not-a-picture") });
  });
  const pictures: Parcel[] = [];
  for (let from = 0; from < parts.length; from += MAX_PARTS_PER_PICTURE) {
    const some = parts.slice(from, from + MAX_PARTS_PER_PICTURE);
    if (signature) pictures.push({ kind: "signature", dataUrl: signature, parts: some });
    for (const dataUrl of urls) pictures.push({ kind: "photo", dataUrl, parts: some });
  }
  return pictures;
}
