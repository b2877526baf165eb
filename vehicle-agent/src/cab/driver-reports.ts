import { validate } from "@haulbid/shared/input/validate";
import { positiveAmount } from "@haulbid/shared/model/units";
import type { ClosedRoad } from "@haulbid/shared/protocol/roads";
import { wantedRoadSchema } from "@haulbid/shared/travel/closure";
import * as z from "zod";
import type { Agent } from "../agent.ts";

const YEAR_SECONDS = 366 * 86_400;

const driverReportSchema = z.strictObject({
  kind: z.literal("closure"),
  road: wantedRoadSchema.optional(),
  /** A duration, since only the agent knows the fleet's clock. */
  forSeconds: positiveAmount.max(YEAR_SECONDS, "must be at most a year; leave it out to close for good").optional(),
});

export async function takeReport({ roads, context }: Agent, request: unknown): Promise<ClosedRoad> {
  const { road, forSeconds } = validate(driverReportSchema, request);
  return roads.report(road, forSeconds === undefined ? undefined : context.clock.now() + forSeconds);
}
