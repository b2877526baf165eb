import { readJson } from "@haulbid/shared/input/text-file";
import { validate } from "@haulbid/shared/input/validate";
import { type Login, loginSchema } from "@haulbid/shared/runtime/login";
import * as z from "zod";
import type { NewLogin } from "./commands.ts";
import { writePrivateJson } from "./private-file.ts";

export const OPERATOR_FILE = "operator.json";
export const OPERATOR_FORMAT = "haulbid-operator/1";

const formatSchema = z.object({
  format: z.literal(
    OPERATOR_FORMAT,
    `must be "${OPERATOR_FORMAT}". Name an operator's file, or upgrade haulbid if it is a newer one`,
  ),
});
const fileSchema = loginSchema.required({ secret: true });

export function readOperatorFile(path: string): NewLogin {
  const content = readJson(path, 1);
  validate(formatSchema, content, path);
  return validate(fileSchema, content, path);
}

export function writeOperatorFile(path: string, login: Login): void {
  writePrivateJson(path, { format: OPERATOR_FORMAT, ...login });
}
