import { existsSync } from "node:fs";
import { UserError } from "@haulbid/shared/input/errors";
import type { TemplateKind } from "../../../features/sheets/templates/kinds.ts";
import { templateOf } from "../../../features/sheets/templates/templates.ts";
import { write } from "./exports.ts";

export function writeTemplate(
  kind: TemplateKind,
  { out, ...form }: Parameters<typeof templateOf>[1] & { out?: string },
): void {
  if (out !== undefined && existsSync(out))
    throw new UserError(`${out} exists, and may have been filled in. Name a new file.`);
  write(templateOf(kind, form, Date.now() / 1000).text, out);
}
