import type { FastifyInstance } from "fastify";
import type { AccessContext } from "../../features/access/access.ts";
import { COMMANDS, runCommand } from "../../features/table.ts";
import type { Logins } from "./logins.ts";

/** Serves the table of commands: arguments in the body, and the result as the answer. */
export function addCommandRoutes(
  app: FastifyInstance,
  context: AccessContext,
  logins: Logins,
  siteUrl: () => string,
): void {
  for (const name of Object.keys(COMMANDS)) {
    app.post(`/api/v1/${name}`, (request): Promise<unknown> => {
      // Asked again, since a login may end while its body is arriving.
      const asking = { ...context, operator: logins.identify(request).operator, siteUrl: siteUrl() };
      return runCommand(asking, name, request.body);
    });
  }
}
