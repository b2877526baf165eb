import { existsSync } from "node:fs";
import { UsageError, UserError } from "@haulbid/shared/input/errors";
import { readKeyPair } from "@haulbid/shared/input/pem";
import { HOST_SETTINGS_FORMAT, USUAL_HOST_PORT } from "@haulbid/shared/protocol/hosts";
import { openMap } from "@haulbid/shared/travel/map-file";
import { isLoopback, LOOPBACK } from "../../../features/access/exposure.ts";
import { writePrivateJson } from "../../../features/access/private-file.ts";
import type { HostView } from "../../../features/hosts/commands.ts";
import { blameFlags } from "../input/values.ts";
import type { DataFlags } from "../options.ts";
import { type Column, type Line, type Span, table, toned } from "../text/layout.ts";
import { counted } from "../text/wording.ts";
import { outputWidth, printJson, printLines, warn } from "./output.ts";
import { withOperator } from "./requests.ts";
import { fileNameFor, pathFrom, readOwnFile, remindOfBroker, requireWritable } from "./secret-files.ts";

interface FileFlags extends DataFlags {
  out?: string;
}

interface HostFlags extends FileFlags {
  url?: string;
  tlsCert?: string;
  tlsKey?: string;
  listen?: string;
  port?: number;
  map?: string;
}

interface Serving {
  listen: { host: string; port: number };
  tls?: { cert: string; key: string };
}

const HTTPS_PORT = 443;
const COLUMNS: Column<HostView>[] = [
  { title: "HOST", cell: ({ id }): string => id },
  { title: "STATE", cell: ({ state }): Span => toned(state === "online" ? "good" : "bad", state) },
  { title: "TRUCKS", numeric: true, cell: ({ trucks }): string => String(trucks) },
  { title: "ADDRESS", cell: ({ url }): string => url },
  { title: "VERSION", optional: true, cell: ({ version = "" }): string => version },
];

function servingOf(path: string, { url = "", tlsCert, tlsKey, listen, port }: HostFlags): Serving {
  if ((tlsCert === undefined) !== (tlsKey === undefined))
    throw new UsageError("Give --tls-cert and --tls-key together.");
  const address = URL.canParse(url) ? new URL(url) : undefined;
  const isHttps = address?.protocol === "https:";
  if (!isHttps && (tlsCert !== undefined || !isLoopback(listen ?? LOOPBACK)))
    throw new UsageError("Give --url the https:// address at which phones reach this host.");
  if (tlsCert === undefined || tlsKey === undefined) {
    const usual = address && !isHttps ? Number(address.port || 80) : USUAL_HOST_PORT;
    return { listen: { host: listen ?? LOOPBACK, port: port ?? usual } };
  }
  // They may be on the host's machine alone.
  if (existsSync(tlsCert)) readKeyPair(tlsCert, tlsKey);
  else warn(`There is no ${tlsCert} here. The host will not start without it.`);
  return {
    listen: { host: listen ?? "0.0.0.0", port: port ?? Number(address?.port || HTTPS_PORT) },
    tls: { cert: pathFrom(path, tlsCert), key: pathFrom(path, tlsKey) },
  };
}

function reachText(url: string | undefined, { listen, tls }: Serving): Line[] {
  if (!url?.startsWith("https:"))
    return [["Its links open only on its own machine. For phones, it needs an https:// address: see docs/hosting.md."]];
  return tls
    ? []
    : [[`It has no certificate, so have a proxy pass ${url} on to http://${listen.host}:${listen.port}.`]];
}

export async function addHost(id: string, flags: HostFlags): Promise<void> {
  const path = flags.out ?? fileNameFor(id);
  requireWritable(path);
  if (existsSync(path)) throw new UserError(`${path} exists. Name another file with --out.`);
  const [serving, mapVersion] = [servingOf(path, flags), openMap(flags.map).version];
  await withOperator(flags, async (operator): Promise<void> => {
    const { settings } = await operator.run("host.add", { id, url: flags.url }).catch((error): never => {
      throw blameFlags(error, { url: "--url" });
    });
    writePrivateJson(path, { ...settings, ...serving, map: flags.map && pathFrom(path, flags.map) });
    if (mapVersion !== (await operator.run("fleet.status", {})).mapVersion) {
      const cause = flags.map ? `${flags.map} is not the fleet's map` : "The fleet has a map and this host has none";
      warn(`${cause}, so its trucks' bids will be off. Set "map" in ${path} to the dispatcher's map.`);
    }
    await remindOfBroker(operator);
    if (flags.json) return printJson({ id, settingsFile: path });
    printLines([
      [`Added host ${id}, and wrote its settings and secret to ${path}.`],
      [`Run it with: haulbid-agent host --config ${path}`],
      ...reachText(flags.url, serving),
      [`Add trucks to it on the desk, or with: haulbid truck add ID --host ${id} --capacity kg=8000`],
    ]);
  });
}

export function listHosts(flags: DataFlags): Promise<void> {
  return withOperator(flags, async (operator): Promise<void> => {
    const result = await operator.run("host.list", {});
    if (flags.json) return printJson(result);
    if (result.hosts.length === 0) return printLines([["No hosts yet. Set one up with `haulbid host add`."]]);
    printLines(table(COLUMNS, result.hosts, outputWidth()));
  });
}

export function renewHost(id: string, flags: FileFlags): Promise<void> {
  const path = flags.out ?? fileNameFor(id);
  requireWritable(path);
  const settings = readOwnFile(path, HOST_SETTINGS_FORMAT, id);
  if (!settings) {
    throw new UserError(
      `There is no ${path}. Name the host's settings with --out. If they are lost, revoke the host and add it again: its trucks stay.`,
    );
  }
  return withOperator(flags, async (operator): Promise<void> => {
    writePrivateJson(path, { ...settings, certificate: undefined, ...(await operator.run("host.renew", { id })) });
    await remindOfBroker(operator);
    if (flags.json) return printJson({ id, settingsFile: path });
    printLines([
      [`Wrote the new secret of host ${id} to ${path}. Its trucks are shut out until it is restarted with it.`],
    ]);
  });
}

export function revokeHost(id: string, flags: DataFlags): Promise<void> {
  return withOperator(flags, async (operator): Promise<void> => {
    const result = await operator.run("host.revoke", { id });
    await remindOfBroker(operator);
    if (flags.json) return printJson(result);
    printLines([
      [`Revoked host ${id}, with ${counted(result.trucks, "truck")}. \`haulbid host renew\` lets it back in.`],
    ]);
  });
}
