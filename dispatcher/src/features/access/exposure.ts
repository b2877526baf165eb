import type { X509Certificate } from "node:crypto";
import { BlockList, isIP, isIPv6 } from "node:net";
import { hostname, type NetworkInterfaceInfo, networkInterfaces } from "node:os";
import { UsageError, UserError } from "@haulbid/shared/input/errors";
import { covers, type KeyPair, readCertificates, readKeyPair } from "@haulbid/shared/input/pem";
import type { Log } from "@haulbid/shared/runtime/log";
import { fleetCertificate } from "./fleet-certificate.ts";

export const LOOPBACK = "127.0.0.1";

export interface NetworkOptions {
  /** The address to listen on. */
  host?: string;
  /** The name or address by which others reach it. */
  publicHost?: string;
  /** By default, on wherever others can reach the dispatcher. */
  tls?: boolean;
  tlsCert?: string;
  tlsKey?: string;
  /** The authority behind `tlsCert`, where it is not a public one. */
  tlsCa?: string;
}

/** How the dispatcher shows itself to the network. */
export interface Exposure {
  host: string;
  /** For trucks and links. */
  publicHost: string;
  /** For programs on this machine. */
  localHost: string;
  tls?: KeyPair;
  /** What clients must trust, unless the public authorities vouch for `tls`. */
  certificate?: string;
}

const loopbacks = new BlockList();
loopbacks.addSubnet("127.0.0.0", 8);
loopbacks.addAddress("::1", "ipv6");
const EVERY_ADDRESS = ["0.0.0.0", "::"];
const HOST_NAME = /^[a-z\d]([\w.-]{0,251}[a-z\d])?$/i;

export function isLoopback(host: string): boolean {
  const bare = host.replace(/^\[|\]$/g, "");
  return bare === "localhost" || (isIP(bare) !== 0 && loopbacks.check(bare, isIPv6(bare) ? "ipv6" : "ipv4"));
}

export function urlOf(scheme: string, host: string, port: number): string {
  return `${scheme}://${isIPv6(host) ? `[${host}]` : host}:${port}`;
}

export function usesTls({ host = LOOPBACK, publicHost = host, tls, tlsCert }: NetworkOptions): boolean {
  return tls ?? (tlsCert !== undefined || !isLoopback(host) || !isLoopback(publicHost));
}

function outsideAddresses(): string[] {
  return Object.values(networkInterfaces())
    .flatMap((addresses): NetworkInterfaceInfo[] => addresses ?? [])
    .filter(({ internal, family }): boolean => !internal && family === "IPv4")
    .map(({ address }): string => address);
}

function checkFlags({ host, publicHost, tls, tlsCert, tlsKey, tlsCa }: NetworkOptions): void {
  for (const [flag, name] of Object.entries({ "--host": host, "--public-host": publicHost })) {
    if (name === undefined || isIP(name) || HOST_NAME.test(name)) continue;
    throw new UsageError(`${flag}: give a host's name or address alone, such as 192.168.1.20, with no scheme or port.`);
  }
  if (EVERY_ADDRESS.includes(publicHost ?? ""))
    throw new UsageError("--public-host: give an address that trucks can reach.");
  if ((tlsCert === undefined) !== (tlsKey === undefined))
    throw new UsageError("Give --tls-cert and --tls-key together.");
  if (tlsCa !== undefined && tlsCert === undefined) throw new UsageError("--tls-ca has no effect without --tls-cert.");
  if (tlsCert !== undefined && tls === false) throw new UsageError("Give either --tls-cert or --no-tls.");
}

function isSelfSigned(certificate: X509Certificate): boolean {
  return certificate.issuer === certificate.subject && certificate.verify(certificate.publicKey);
}

function withOwnCertificate(plain: Exposure, options: NetworkOptions, certPath: string, keyPath: string): Exposure {
  const [tls, chain] = [readKeyPair(certPath, keyPath), readCertificates(certPath)];
  const [own] = chain;
  if (Date.parse(own.validTo) < Date.now()) throw new UserError(`${certPath} expired on ${own.validTo}. Renew it.`);
  if (isSelfSigned(own)) return { ...plain, tls, certificate: own.toString() };
  const firstName = /(?:DNS|IP Address):([\w.:-]+)(?:,|$)/.exec(own.subjectAltName ?? "")?.[1];
  const publicHost = options.publicHost ?? (covers(own, plain.publicHost) ? plain.publicHost : firstName);
  if (publicHost === undefined || !covers(own, publicHost)) {
    const names = own.subjectAltName ?? own.subject;
    throw new UserError(`${certPath} is for ${names}. Give --public-host a name that it covers.`);
  }
  const authorities = options.tlsCa ? readCertificates(options.tlsCa) : chain.filter(isSelfSigned);
  const localHost = covers(own, plain.localHost) ? plain.localHost : publicHost;
  return { ...plain, publicHost, localHost, tls, certificate: authorities.join("") || undefined };
}

export async function exposureOf(options: NetworkOptions, data: string, log: Log): Promise<Exposure> {
  checkFlags(options);
  const { host = LOOPBACK, tlsCert, tlsKey } = options;
  const isEverywhere = EVERY_ADDRESS.includes(host);
  const addresses = isEverywhere ? [...outsideAddresses(), LOOPBACK] : [host];
  const plain = { host, publicHost: options.publicHost ?? addresses[0], localHost: isEverywhere ? LOOPBACK : host };
  if (!usesTls(options)) {
    if (!isLoopback(host)) log.warn({ host }, "TLS is off, so anyone on the way can read secrets and orders");
    return plain;
  }
  if (tlsCert !== undefined && tlsKey !== undefined) return withOwnCertificate(plain, options, tlsCert, tlsKey);
  const ownNames = ["localhost", hostname()].filter((name): boolean => HOST_NAME.test(name));
  const { pair, authority } = await fleetCertificate(data, [plain.publicHost, ...addresses, ...ownNames]);
  return { ...plain, tls: pair, certificate: authority };
}
