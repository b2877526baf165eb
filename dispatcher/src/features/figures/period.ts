import { seconds } from "@haulbid/shared/model/units";
import { because } from "@haulbid/shared/reasons/reason";
import { refusing } from "@haulbid/shared/reasons/refusing";
import * as z from "zod";

/** From one time up to, but not including, another. */
export const periodFields = z
  .strictObject({ from: seconds, until: seconds })
  .refine(({ from, until }): boolean => until >= from, { path: ["until"], ...refusing(because("period.backwards")) });
