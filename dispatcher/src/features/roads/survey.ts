import { messageOf } from "@haulbid/shared/input/errors";
import { type Closure, pointsOf } from "@haulbid/shared/model/closure";
import type { Cancel } from "@haulbid/shared/runtime/clock";
import type { DispatcherContext } from "../../core/context.ts";
import { completeClosure } from "../../core/ledger/road-entries.ts";

/** Finds the stretch and the other side of closures that came without: from a driver, or from an earlier release. */
export function surveyClosures({ map, ledger, log }: Pick<DispatcherContext, "map" | "ledger" | "log">): Cancel {
  let [stopped, last] = [false, Promise.resolve()];
  const survey = async (closure: Closure): Promise<void> => {
    const [point] = pointsOf(closure);
    if (stopped || !point) return;
    const otherSide = closure.otherSide ?? (await map.closureAt(point)).otherSide;
    const stretch = await map.stretchOf?.({ ...closure, otherSide });
    if (!stopped) completeClosure(ledger, closure.id, { otherSide, stretch });
  };
  const enqueue = (id: string): void => {
    const closure = map.stretchOf && ledger.roads.listed().find((road) => road.id === id && !road.stretch);
    if (!closure) return;
    last = last
      .then(() => survey(closure))
      .catch((error) => {
        if (!stopped) log.warn({ road: id, error: messageOf(error) }, "A closed road was not found on the map");
      });
  };
  for (const { id } of ledger.roads.listed()) enqueue(id);
  const cancel = ledger.roadsChanged.on(enqueue);
  return (): void => {
    stopped = true;
    cancel();
  };
}
