import { batch } from "@preact/signals";
import { useEffect, useLayoutEffect } from "preact/hooks";
import { call } from "../state/api.ts";
import type { Refusal } from "../state/refusal.ts";
import { useQuery } from "../state/use-query.ts";
import { chosenDay, plan } from "./state.ts";
import { boardZone } from "./times.ts";

const REFRESH_MS = 1500;

/** Keeps `plan` fresh for these trucks alone, so that a large fleet costs no more than a small one. */
export function usePlan(trucks: string[]): Refusal | undefined {
  const day = chosenDay.value;
  const { data, error } = useQuery(
    async () => ({ asked: day, read: await call("plan.show", { day: day || undefined, trucks }) }),
    [day, JSON.stringify(trucks)],
    REFRESH_MS,
  );
  useLayoutEffect((): void => {
    const [last, read] = [plan.peek(), data?.asked === day ? data.read : undefined];
    const earlier = last?.day === read?.day ? (last?.trucks ?? []) : [];
    batch((): void => {
      boardZone.value = read?.timeZone ?? boardZone.peek();
      plan.value = read && {
        ...read,
        trucks: new Map([...earlier, ...read.trucks.map((one) => [one.id, one] as const)]),
      };
    });
  }, [data, day]);
  useEffect(
    () => (): void => {
      plan.value = undefined;
      boardZone.value = undefined;
    },
    [],
  );
  return error;
}
