import type { DispatcherContext } from "../../core/context.ts";
import type { Ending, Feature } from "../../core/feature.ts";
import { proofGet, proofList, proofNote, proofRemove } from "./commands.ts";
import { takeChunk } from "./intake.ts";

export const PROOFS = {
  commands: {
    "proof.list": proofList,
    "proof.get": proofGet,
    "proof.note": proofNote,
    "proof.remove": proofRemove,
  },
  start: ({ bus, ledger }: DispatcherContext): Ending =>
    bus.on("picture", (chunk, truck): void => bus.send("picture-receipt", takeChunk(ledger, truck, chunk), truck)),
} satisfies Feature;
