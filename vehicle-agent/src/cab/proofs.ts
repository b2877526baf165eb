import { ConflictError } from "@haulbid/shared/input/errors";
import { checkPicture } from "@haulbid/shared/input/picture";
import { validate } from "@haulbid/shared/input/validate";
import { customerOrder } from "@haulbid/shared/model/follow-on";
import { name } from "@haulbid/shared/model/units";
import type { Picture } from "@haulbid/shared/protocol/proof";
import { MAX_PARTS_PER_PICTURE, PICTURE_KINDS } from "@haulbid/shared/protocol/proof-limits";
import { because } from "@haulbid/shared/reasons/reason";
import * as z from "zod";
import type { Uses } from "../context.ts";
import type { PictureSender } from "../link/picture-sender.ts";
import { recentStop } from "../route/recent.ts";
import type { PicturesView } from "./proof-view.ts";

export interface ProvingAgent {
  context: Uses<"logbook" | "clock">;
  pictures?: Pick<PictureSender, "add" | "waiting" | "areTaken">;
}

const aboutSchema = z.object({ kind: z.enum(PICTURE_KINDS), parts: z.array(name).min(1).max(MAX_PARTS_PER_PICTURE) });

/** Stores a signature or a photo for parts that are on the route, or were lately finished. */
export function takePicture(
  { context: { logbook, clock }, pictures }: ProvingAgent,
  about: unknown,
  file: Buffer,
): void {
  const { kind, parts: named } = validate(aboutSchema, about);
  checkPicture(file);
  const parts = [...new Set(named)].sort().map((part): Picture["parts"][number] => {
    const stop = recentStop(logbook.state, part);
    if (!stop) throw new ConflictError(because("proof.no-such-job"));
    return { part, order: customerOrder(stop.order) };
  });
  if (!pictures) throw new Error("this agent's store keeps no pictures");
  pictures.add({ kind, time: clock.now(), parts }, file);
}

export function picturesView({ pictures }: ProvingAgent): PicturesView | undefined {
  return pictures && { waiting: pictures.waiting, needUpgrade: pictures.areTaken === false };
}
