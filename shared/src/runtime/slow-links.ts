import { setDefaultAutoSelectFamilyAttemptTimeout } from "node:net";

const PER_ADDRESS_MS = 3000;

/** Node gives each address of a name but the last 250 ms, in which a mobile link may never connect. */
export function allowSlowLinks(): void {
  setDefaultAutoSelectFamilyAttemptTimeout(PER_ADDRESS_MS);
}
