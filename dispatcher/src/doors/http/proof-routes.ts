import { validate } from "@haulbid/shared/input/validate";
import { name } from "@haulbid/shared/model/units";
import type { FastifyInstance, FastifyReply, FastifyRequest } from "fastify";
import * as z from "zod";
import type { AccessContext } from "../../features/access/access.ts";
import { type CommandName, type ResultOf, runCommand } from "../../features/table.ts";
import { pictureFileName } from "../note/file-names.ts";
import { NOTE_POLICY, noteDocument } from "../note/note-html.ts";
import type { Logins } from "./logins.ts";

/** What a truck has sent gets none of this site's rights, even when it is opened in a tab of its own. */
const POLICY = `${NOTE_POLICY}; frame-ancestors 'none'; sandbox`;

const noteQuery = z.strictObject({ order: name, language: z.enum(["en", "ru"]).default("en") });

/** The results of the `proof` commands as files. It must be registered behind the login. */
export function addProofRoutes(app: FastifyInstance, context: AccessContext, logins: Logins): void {
  const run = <Name extends CommandName>(request: FastifyRequest, command: Name, args: unknown) =>
    runCommand({ ...context, operator: logins.identify(request).operator }, command, args) as Promise<ResultOf<Name>>;

  app.get<{ Querystring: { order: string } }>("/api/v1/picture", async (request, reply): Promise<FastifyReply> => {
    const picture = await run(request, "proof.get", { ...request.query });
    const file = encodeURIComponent(pictureFileName(request.query.order, picture));
    return reply
      .headers({ "content-security-policy": POLICY, "content-disposition": `inline; filename*=UTF-8''${file}` })
      .type(picture.type)
      .send(Buffer.from(picture.data, "base64"));
  });

  app.get("/api/v1/delivery-note", async (request, reply): Promise<FastifyReply> => {
    const { order, language } = validate(noteQuery, { ...(request.query as object) });
    const fileOf = async (picture: string): Promise<string> =>
      (await run(request, "proof.get", { order, picture })).data;
    const page = await noteDocument(await run(request, "proof.note", { order }), language, fileOf);
    return reply.header("content-security-policy", POLICY).type("text/html; charset=utf-8").send(page);
  });
}
