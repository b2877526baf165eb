import { X509Certificate } from "node:crypto";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { UserError } from "@haulbid/shared/input/errors";
import { covers, type KeyPair, readKeyPair } from "@haulbid/shared/input/pem";
import { FLEET_SERVER_NAME } from "@haulbid/shared/runtime/login";
import { writePrivate } from "./private-file.ts";

/** Large, and needed only when there is a certificate to make. */
const issuing = (): Promise<typeof import("./issuing.ts")> => import("./issuing.ts");

async function keepAuthority(data: string): Promise<KeyPair> {
  const [certPath, keyPath] = [join(data, "fleet.crt"), join(data, "fleet.key")];
  if (!existsSync(certPath)) {
    const { cert, key } = await (await issuing()).makeAuthority();
    writePrivate(keyPath, key);
    writePrivate(certPath, cert);
  }
  try {
    return readKeyPair(certPath, keyPath);
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    const fix = "Restore both from a backup; or remove both, and renew every truck's and operator's file.";
    throw new UserError(`${error.message}\n${certPath} and ${keyPath} are what the fleet trusts. ${fix}`);
  }
}

function keptServerPair(path: string, authority: KeyPair, names: string[]): KeyPair | undefined {
  try {
    const pair = readKeyPair(path, path);
    const certificate = new X509Certificate(pair.cert);
    return certificate.verify(new X509Certificate(authority.cert).publicKey) &&
      names.every((name): boolean => covers(certificate, name))
      ? pair
      : undefined;
  } catch {
    return undefined;
  }
}

/**
 * The fleet trusts an authority that never changes. The server's certificate is made again whenever the machine's
 * names change, for browsers and other programs that check them.
 */
export async function fleetCertificate(data: string, hosts: string[]): Promise<{ pair: KeyPair; authority: string }> {
  const authority = await keepAuthority(data);
  const [path, names] = [join(data, "server.pem"), [...new Set([FLEET_SERVER_NAME, ...hosts])]];
  const kept = keptServerPair(path, authority, names);
  const pair = kept ?? (await (await issuing()).makeServerPair(authority, names));
  if (!kept) writePrivate(path, pair.cert + pair.key);
  return { pair, authority: authority.cert };
}
