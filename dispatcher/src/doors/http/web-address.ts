import { UsageError } from "@haulbid/shared/input/errors";

function parseAddress(text: string): URL | undefined {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  // The host goes into a header, where a semicolon or a star would change the policy.
  const isPlain = url && /^https?:\/\/[\w.:[\]-]+$/.test(url.origin) && url.username + url.password === "";
  return isPlain ? url : undefined;
}

/** The origin that links begin with. */
export function publicOrigin(text: string): string {
  const url = parseAddress(text);
  if (url && url.href === `${url.origin}/`) return url.origin;
  throw new UsageError("--public-url: give a scheme and a host with no path, such as https://dispatch.example.com.");
}

/** The origin that the page may load map tiles from. */
export function tileOrigin(text: string): string {
  const url = parseAddress(text);
  if (url && ["{z}", "{x}", "{y}"].every((field): boolean => text.includes(field))) return url.origin;
  throw new UsageError(
    "--tiles: give one host and {z}, {x} and {y}, such as https://tiles.example.com/{z}/{x}/{y}.png.",
  );
}
