import { setImmediate as nextTurn } from "node:timers/promises";
import type { AddressContext } from "./addresses.ts";
import { UnsettledAddress } from "./unsettled.ts";

/** No question is begun after this long, so that the caller still waits for the answer. */
const ASKING_MS = { command: 4000, import: 40_000 };

/** Does work that changes nothing if it fails, and does it again whenever the geocoder has answered for an address. */
export async function askingOutside<Result>(
  { addresses }: AddressContext,
  work: () => Result | Promise<Result>,
): Promise<Result> {
  const untilMs = performance.now() + ASKING_MS.command;
  for (;;) {
    try {
      return await work();
    } catch (error) {
      if (!addresses || !(error instanceof UnsettledAddress) || performance.now() > untilMs) throw error;
      const failure = addresses.outsideFailure;
      // A failure is told by one more try, whose error names it.
      if (!(await addresses.askOutside(error.text))) {
        if (addresses.outsideFailure === failure) throw error;
        return await work();
      }
    }
  }
}

/** Fetches the geocoder's answers for the texts of a file, until its time is up or it fails. */
export async function askOutsideForAll({ addresses }: AddressContext, texts: Iterable<string>): Promise<void> {
  if (!addresses?.hasGeocoder) return;
  const [untilMs, failure] = [performance.now() + ASKING_MS.import, addresses.outsideFailure];
  for (const text of texts) {
    await addresses.askOutside(text);
    const hasFailed = addresses.outsideFailure !== undefined && addresses.outsideFailure !== failure;
    if (hasFailed || performance.now() > untilMs) return;
    await nextTurn();
  }
}
