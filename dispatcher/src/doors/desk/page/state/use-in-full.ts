import { useEffect, useState } from "preact/hooks";
import { useQuery } from "./use-query.ts";

/** A row that is only scrolled past asks for nothing. */
const SETTLE_MS = 200;

/** All about a row in view, of which the feed has only the gist. With no `ask`, nothing more is wanted. */
export function useInFull<Full>(
  row: object,
  ask: (() => Promise<Full>) | undefined,
  everyMs?: number,
): Full | undefined {
  const [isSettled, setSettled] = useState(false);
  useEffect((): (() => void) => {
    const timer = setTimeout((): void => setSettled(true), SETTLE_MS);
    return (): void => clearTimeout(timer);
  }, []);
  const askIfWanted = async (): Promise<Full | undefined> => (isSettled ? ask?.() : undefined);
  const { data } = useQuery(askIfWanted, [row, isSettled], everyMs);
  return ask && data;
}
