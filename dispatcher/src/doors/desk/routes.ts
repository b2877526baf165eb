import { validate } from "@haulbid/shared/input/validate";
import type { FastifyInstance, FastifyReply } from "fastify";
import * as z from "zod";
import type { AccessContext } from "../../features/access/access.ts";
import { Scenery } from "../../features/scenery/scenery.ts";
import { Feed } from "./feed.ts";
import { type MapInfo, mapInfo } from "./map-info.ts";
import { type RouteShape, routeShape } from "./route-shape.ts";

export interface DeskOptions {
  context: AccessContext;
  /** The address of the user's own background tiles, with {z}, {x} and {y}. */
  tiles?: string;
}

/** With no page open for this long, the feed's memory is freed. */
const IDLE_MS = 300_000;

const feedQuery = z.object({ cursor: z.string().optional() });
const routeQuery = z.object({ truck: z.string() });
const tileAddress = z.object({ z: z.coerce.number(), x: z.coerce.number(), y: z.coerce.number() });

/** The fleet needs none of it, so a file that cannot be read leaves a map of roads alone. */
function openScenery({ map, log }: AccessContext): Scenery | undefined {
  try {
    return Scenery.open(map.officeFolder);
  } catch (error) {
    log.warn({ error: String(error) }, "The desk cannot read the map's towns and names. Build the map again.");
    return undefined;
  }
}

function sendTile(reply: FastifyReply, tile: Uint8Array | undefined): FastifyReply {
  return tile?.length ? reply.type("application/vnd.mapbox-vector-tile").send(tile) : reply.code(204).send();
}

/** What the desk reads besides the commands. It must be registered behind the login. */
export async function deskRoutes(app: FastifyInstance, { context, tiles }: DeskOptions): Promise<void> {
  const { map } = context;
  const scenery = openScenery(context);
  let feed: Feed | undefined;
  const idle = setTimeout((): void => {
    feed = undefined;
  }, IDLE_MS).unref();
  app.addHook("onClose", async (): Promise<void> => {
    clearTimeout(idle);
    scenery?.close();
  });

  app.get("/desk/feed", ({ query }, reply): FastifyReply => {
    idle.refresh();
    feed ??= new Feed(context);
    return reply.type("application/json").send(feed.read(validate(feedQuery, query).cursor));
  });

  app.get("/desk/map", (): MapInfo => mapInfo(map, tiles, scenery !== undefined));

  app.get("/desk/route", ({ query }): Promise<RouteShape> => routeShape(context, validate(routeQuery, query).truck));

  app.get("/desk/roads/:z/:x/:y", async ({ params }, reply): Promise<FastifyReply> => {
    const { z: zoom, x, y } = validate(tileAddress, params);
    return sendTile(reply, await map.tile?.(zoom, x, y));
  });

  app.get("/desk/scenery/:z/:x/:y", ({ params }, reply): FastifyReply => {
    const { z: zoom, x, y } = validate(tileAddress, params);
    return sendTile(reply, scenery?.tile(zoom, x, y));
  });
}
