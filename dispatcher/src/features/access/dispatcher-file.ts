import { existsSync } from "node:fs";
import { join } from "node:path";
import { UserError } from "@haulbid/shared/input/errors";
import { readJson } from "@haulbid/shared/input/text-file";
import { validate } from "@haulbid/shared/input/validate";
import { name } from "@haulbid/shared/model/units";
import * as z from "zod";
import { writePrivateJson } from "./private-file.ts";
import { newSecret } from "./secret.ts";

const FILE = "dispatcher.json";
const FORMAT = "haulbid-dispatcher/1";

const fileSchema = z.object({ format: z.literal(FORMAT), fleet: name, secret: name });

/** The dispatcher's own login on an outside broker. */
export function readDispatcherFile(data: string): { fleet: string; secret: string } {
  const path = join(data, FILE);
  if (existsSync(path)) return validate(fileSchema, readJson(path, 1), path);
  throw new UserError(
    `No dispatcher has used ${data} with an outside broker. Start \`haulbid dispatcher --broker URL\` there first: it waits for the broker to let it in.`,
  );
}

/** Returns its secret, which is made at the first start. */
export function keepDispatcherFile(data: string, fleet: string): string {
  const path = join(data, FILE);
  const kept = existsSync(path) ? readDispatcherFile(data) : undefined;
  const secret = kept?.secret ?? newSecret();
  if (kept?.fleet !== fleet) writePrivateJson(path, { format: FORMAT, fleet, secret });
  return secret;
}
