import { isUtf8 } from "node:buffer";
import { UserError } from "@haulbid/shared/input/errors";
import { because } from "@haulbid/shared/reasons/reason";
import type { FastifyInstance, FastifyRequest } from "fastify";
import { MAX_NESTING } from "./limits.ts";

const [QUOTE, BACKSLASH, OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT] = Buffer.from('"\\[]{}');

function nestsTooDeep(json: Buffer): boolean {
  let [depth, inText] = [0, false];
  for (let index = 0; index < json.length && depth <= MAX_NESTING; index++) {
    const byte = json[index];
    if (byte === QUOTE) inText = !inText;
    else if (inText) index += byte === BACKSLASH ? 1 : 0;
    else if (byte === OPEN_LIST || byte === OPEN_OBJECT) depth++;
    else if (byte === CLOSE_LIST || byte === CLOSE_OBJECT) depth--;
  }
  return depth > MAX_NESTING;
}

function parseBody(body: Buffer): unknown {
  if (!isUtf8(body)) throw new UserError(because("request.not-utf-8"));
  if (nestsTooDeep(body)) throw new UserError(because("request.too-deep", { most: MAX_NESTING }));
  // Trimming also drops a byte order mark.
  const text = body.toString().trim();
  try {
    return text === "" ? undefined : JSON.parse(text);
  } catch (error) {
    throw new UserError(because("request.bad-json", { cause: (error as SyntaxError).message }));
  }
}

/** No form on another site can send JSON's content type, so no other is read. */
export function readOnlyJson(app: FastifyInstance): void {
  app.removeAllContentTypeParsers();
  app.addContentTypeParser(
    "application/json",
    { parseAs: "buffer" },
    async (_request: FastifyRequest, body: Buffer): Promise<unknown> => parseBody(body),
  );
}
