import * as z from "zod";
import { command } from "../../../core/command.ts";
import { csvFields } from "../exports/csv.ts";
import type { FilePage } from "../report.ts";
import { LANGUAGES, TEMPLATE_KINDS } from "./kinds.ts";
import { templateOf } from "./templates.ts";

export const fileTemplate = command({
  about: "A CSV file with the usual columns and a few sample rows, for truck.import, order.import or place.import.",
  role: "read-only",
  args: z.strictObject({
    kind: z.enum(TEMPLATE_KINDS),
    language: z.enum(LANGUAGES).default("en"),
    separator: csvFields.shape.separator,
  }),
  run: ({ clock }, { kind, ...form }): FilePage => templateOf(kind, form, clock.now()),
});
