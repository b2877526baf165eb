import type { ListedRoad } from "@haulbid/shared/protocol/roads";
import type { VNode } from "preact";
import { closureShape } from "../map/features.ts";
import { wantedLine } from "../map/wanted-line.ts";
import { act } from "../state/actions.ts";
import { call } from "../state/api.ts";
import { closures, today } from "../state/fleet.ts";
import { ground, hasRoads } from "../state/ground.ts";
import { show, wantedInView } from "../state/view.ts";
import { joined, moment } from "../text/format.ts";
import { t } from "../text/words.ts";
import { Button } from "../ui/button.tsx";
import { Empty, Loading } from "../ui/states.tsx";

function Closure({ closure }: { closure: ListedRoad }): VNode {
  const words = t();
  const { id, name = words.unnamedRoad, until, by } = closure;
  const { at } = closureShape(closure, ground.value?.roads ?? []);
  const reveal = (): void => {
    if (closure.stretch?.length) wantedLine.value = closure.stretch.flat();
    else if (at) wantedInView.value = [at];
  };
  const how = [
    until === undefined ? words.closedForGood : words.closedUntil(moment(until, today.value)),
    by && words.reportedBy(by),
  ];
  return (
    <li>
      <strong>{name}</strong>
      <p class="faint">{joined(how, " · ")}</p>
      <div class="buttons">
        <Button needs="road.open" onClick={(): unknown => act(call("road.open", { road: id }), words.roadOpened(name))}>
          {words.openRoad}
        </Button>
        <Button look="plain" onClick={reveal}>
          {words.showOnMap}
        </Button>
      </div>
    </li>
  );
}

export function RoadList(): VNode {
  const words = t();
  if (!ground.value) return <Loading />;
  if (!hasRoads.value) return <Empty icon="barrier" title={words.noRoads} hint={words.noRoadsHint} />;
  const listed = closures.value.filter((closure): boolean => !("sideOf" in closure));
  return (
    <>
      <div class="tools">
        <Button look="primary" needs="road.close" icon="barrier" onClick={(): void => show({ kind: "close-road" })}>
          {words.closeARoad}
        </Button>
      </div>
      {closures.value.length === 0 && <Empty icon="check" title={words.noClosures} hint={words.noClosuresHint} />}
      <ul class="cards">
        {listed.map(
          (closure): VNode => (
            <Closure key={closure.id} closure={closure} />
          ),
        )}
      </ul>
    </>
  );
}
