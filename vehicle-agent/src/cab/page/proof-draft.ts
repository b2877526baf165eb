import { MAX_PARTS_PER_PICTURE, type PictureKind } from "@haulbid/shared/protocol/proof-limits";
import { because } from "@haulbid/shared/reasons/reason";
import { NO_ANSWER, Refusal } from "./agent-link.ts";

const UPLOAD_TIMEOUT_MS = 15_000;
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

async function upload(kind: PictureKind, dataUrl: string, parts: string[]): Promise<void> {
  const [, type, , base64] = dataUrl.split(/[:;,]/);
  const body = Uint8Array.from(atob(base64), (letter): number => letter.charCodeAt(0));
  const about = new URLSearchParams([["kind", kind], ...parts.map((part): string[] => ["part", part])]);
  const giveUp = new AbortController();
  const timer = setTimeout((): void => giveUp.abort(), UPLOAD_TIMEOUT_MS);
  try {
    const post = { method: "POST", headers: { "content-type": type }, body, signal: giveUp.signal };
    const response = await fetch(`picture?${about}`, post);
    const answer = await response.json();
    if (!response.ok) throw new Refusal(response.status, answer);
  } catch (error) {
    throw error instanceof Refusal ? error : new Refusal(NO_ANSWER);
  } finally {
    clearTimeout(timer);
  }
}

/**
 * Stores the draft on the unit as proof for all these parts, or rejects with a `Refusal`. Call it before the report
 * that finishes them: unlike that report, it can be repeated any number of times.
 */
export async function sendProof({ signature, photos }: ProofDraft, parts: string[]): Promise<void> {
  const urls = await Promise.all(photos.map(({ shrunk }): Promise<string> => shrunk)).catch((): never => {
    throw new Refusal(BAD_REQUEST, { why: because("proof.not-a-picture") });
  });
  for (let from = 0; from < parts.length; from += MAX_PARTS_PER_PICTURE) {
    const some = parts.slice(from, from + MAX_PARTS_PER_PICTURE);
    if (signature) await upload("signature", signature, some);
    for (const url of urls) await upload("photo", url, some);
  }
}
