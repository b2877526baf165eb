import { useEffect, useState } from "preact/hooks";
import type { AgentLink } from "./agent-link.ts";
import type { PhoneFix } from "./calls.ts";

const EVERY_MS = 10_000;
const KMH_PER_METRE_A_SECOND = 3.6;

function fixOf({ coords, timestamp }: GeolocationPosition, link: AgentLink): PhoneFix {
  const { latitude: lat, longitude: lon, speed, heading, accuracy } = coords;
  return {
    time: link.timeOf(timestamp),
    lat,
    lon,
    speedKmh: speed === null ? undefined : speed * KMH_PER_METRE_A_SECOND,
    heading: heading === null || Number.isNaN(heading) ? undefined : heading,
    accuracyM: accuracy,
  };
}

/** A browser tells a page nothing once the screen is off. Returns what lets it go off again. */
function keepScreenOn(): () => void {
  let lock: Promise<WakeLockSentinel | undefined> | undefined;
  const take = (): void => {
    if (!document.hidden) lock = navigator.wakeLock?.request("screen").catch((): undefined => undefined);
  };
  take();
  document.addEventListener("visibilitychange", take);
  return (): void => {
    document.removeEventListener("visibilitychange", take);
    void lock?.then((taken) => taken?.release());
  };
}

/** Sends the phone's position while `isOn`. Returns whether the browser forbids that. */
export function usePhonePosition(link: AgentLink, isOn: boolean): boolean {
  const [isDenied, setDenied] = useState(false);
  useEffect((): (() => void) | undefined => {
    setDenied(false);
    if (!isOn) return undefined;
    let isWanted = true;
    const take = (position: GeolocationPosition): void => {
      setDenied(false);
      if (isWanted && link.view) link.locate(fixOf(position, link));
    };
    const fail = ({ code, PERMISSION_DENIED }: GeolocationPositionError): void => setDenied(code === PERMISSION_DENIED);
    // A watch falls silent while the truck stands, and standing is what shows an arrival.
    const ask = (): void =>
      navigator.geolocation.getCurrentPosition(take, fail, { enableHighAccuracy: true, timeout: EVERY_MS });
    const [timer, letScreenOff] = [setInterval(ask, EVERY_MS), keepScreenOn()];
    ask();
    return (): void => {
      isWanted = false;
      clearInterval(timer);
      letScreenOff();
    };
  }, [isOn]);
  return isDenied;
}
