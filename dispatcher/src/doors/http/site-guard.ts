import { X509Certificate } from "node:crypto";
import { isIP } from "node:net";
import { hostname } from "node:os";
import { because } from "@haulbid/shared/reasons/reason";
import type { FastifyInstance, FastifyRequest } from "fastify";
import { HttpError } from "./http-error.ts";
import { tileOrigin } from "./web-address.ts";

export interface Site {
  host: string;
  tls?: { cert: string | Buffer; key: string | Buffer };
  /** The origin by which others reach the dispatcher, where that is not the address it listens on. */
  publicUrl?: string;
  /** The address of the user's own map tiles, which the page may then load. */
  tiles?: string;
}

function securityHeaders(tiles: string | undefined): Map<string, string> {
  const outside = tiles === undefined ? "" : ` ${tileOrigin(tiles)}`;
  const policy = [
    "default-src 'none'",
    "script-src 'self'",
    "style-src 'self'",
    "font-src 'self'",
    "worker-src 'self'",
    `img-src 'self' data: blob:${outside}`,
    `connect-src 'self'${outside}`,
    "base-uri 'none'",
    "form-action 'none'",
    "frame-ancestors 'none'",
  ];
  return new Map([
    ["content-security-policy", policy.join("; ")],
    ["cross-origin-opener-policy", "same-origin"],
    ["cross-origin-resource-policy", "same-origin"],
    ["referrer-policy", "no-referrer"],
    ["x-content-type-options", "nosniff"],
    ["x-frame-options", "DENY"],
    ["x-robots-tag", "noindex"],
    ["cache-control", "no-store"],
  ]);
}

/** A stranger's domain can be made to point at this machine, but a page of theirs cannot have one of these names. */
function ownNameTest({ host, tls, publicUrl }: Site): (name: string) => boolean {
  const names = ["localhost", host, hostname(), `${hostname()}.local`, publicUrl && new URL(publicUrl).hostname];
  const known = new Set(names.map((name): string | undefined => name?.toLowerCase()));
  const certificate = tls && new X509Certificate(tls.cert);
  return (name): boolean =>
    known.has(name) || isIP(name.replace(/^\[|\]$/g, "")) !== 0 || certificate?.checkHost(name) !== undefined;
}

/** Another port of the same host counts as another site, though browsers send it the same cookies. */
function isFromElsewhere({ headers, protocol }: FastifyRequest, publicUrl: string | undefined): boolean {
  const { origin, host, "sec-fetch-site": site } = headers;
  if (site !== undefined) return site !== "same-origin" && site !== "none";
  return origin !== undefined && origin !== `${protocol}://${host}` && origin !== publicUrl;
}

/** A link in a letter or a chat may open a page. Pages hold no data; they ask for it themselves. */
function opensPage({ method, headers, routeOptions }: FastifyRequest): boolean {
  return method === "GET" && headers["sec-fetch-dest"] === "document" && "page" in routeOptions.config;
}

/** Keeps other sites' pages from reading, changing or framing anything. */
export function guardSite(app: FastifyInstance, site: Site): void {
  const headers = securityHeaders(site.tiles);
  const isOwnName = ownNameTest(site);
  app.addHook("onRequest", async (request, reply): Promise<void> => {
    // On the raw response, so that streams which bypass the framework have them too.
    reply.raw.setHeaders(headers);
    if (!isOwnName(request.hostname.toLowerCase())) {
      throw new HttpError(421, because("request.unknown-name"));
    }
    if (isFromElsewhere(request, site.publicUrl) && !opensPage(request)) {
      throw new HttpError(403, because("request.from-elsewhere"));
    }
  });
}
