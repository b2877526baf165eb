import { createPrivateKey, type KeyObject, X509Certificate } from "node:crypto";
import { isIP } from "node:net";
import { UserError } from "./errors.ts";
import { readText } from "./text-file.ts";

/** In PEM. `cert` may be a chain, the server's own certificate first. */
export interface KeyPair {
  cert: string;
  key: string;
}

const CERTIFICATE = /-----BEGIN CERTIFICATE-----[^-]*-----END CERTIFICATE-----/g;

/** However an editor or a mail has ended and indented its lines. */
function readPem(path: string): string {
  return readText(path, 1).replace(/\s*[\r\n]\s*/g, "\n");
}

/** The certificates alone: a key in the same file must never reach a truck. */
export function readCertificates(path: string): X509Certificate[] {
  const blocks = readPem(path).match(CERTIFICATE);
  if (!blocks) throw new UserError(`${path} holds no certificate. It should be PEM, with BEGIN CERTIFICATE in it.`);
  try {
    return blocks.map((block): X509Certificate => new X509Certificate(block));
  } catch {
    throw new UserError(`A certificate in ${path} is damaged. Copy the file again.`);
  }
}

function readKey(path: string): KeyObject {
  const text = readPem(path);
  try {
    return createPrivateKey({ key: text, passphrase: "" });
  } catch {
    throw new UserError(`${path} holds no private key that can be read. It should be PEM, with no passphrase.`);
  }
}

export function readKeyPair(certPath: string, keyPath: string): KeyPair {
  const [chain, key] = [readCertificates(certPath), readKey(keyPath)];
  if (!chain[0].checkPrivateKey(key)) {
    throw new UserError(`${keyPath} is not the key of the first certificate in ${certPath}. Name the two that match.`);
  }
  return { cert: chain.join(""), key: key.export({ type: "pkcs8", format: "pem" }).toString() };
}

export function covers(certificate: X509Certificate, host: string): boolean {
  return (isIP(host) ? certificate.checkIP(host) : certificate.checkHost(host)) !== undefined;
}
