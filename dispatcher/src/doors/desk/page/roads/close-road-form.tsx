import { parsePlace } from "@haulbid/shared/input/place-text";
import { type LatLon, project } from "@haulbid/shared/model/geo";
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { RoadLine } from "../../map-info.ts";
import type { Point } from "../../rows.ts";
import { partWay } from "../map/features.ts";
import { tell } from "../state/actions.ts";
import { call } from "../state/api.ts";
import { now } from "../state/fleet.ts";
import { ground } from "../state/ground.ts";
import { searcher } from "../state/search.ts";
import { usePicker, usePins } from "../state/use-map.ts";
import { show, tab } from "../state/view.ts";
import { duration } from "../text/format.ts";
import { t } from "../text/words.ts";
import { Button } from "../ui/button.tsx";
import { Choice, Field } from "../ui/fields.tsx";
import { Form, FormErrors } from "../ui/form.tsx";
import { Panel } from "../ui/panel.tsx";
import { pointText, spotOfText } from "../ui/place-field.tsx";
import { useForm } from "../ui/use-form.ts";
import type { Values } from "../ui/values.ts";
import { useStretch } from "./use-stretch.ts";
import { roadWords } from "./words.ts";

const DURATIONS = [1800, 3600, 2 * 3600, 4 * 3600, 8 * 3600];
const MAX_SUGGESTIONS = 50;

const searchRoads = searcher(({ id }: RoadLine): string => id);
const latLon = ([lon, lat]: Point): LatLon => ({ lat, lon });

function nearestRoad(roads: RoadLine[], at: Point): RoadLine {
  const km = ({ line: [from, to] }: RoadLine): number => project(latLon(at), latLon(from), latLon(to)).offKm;
  return roads.reduce((nearest, road): RoadLine => (km(road) < km(nearest) ? road : nearest));
}

export function CloseRoadForm(): VNode {
  const words = t();
  const roads = ground.value?.roads ?? [];
  const [road, setRoad] = useState("");
  const [length, setLength] = useState("");
  const form = useForm();
  const ends = roads.find(({ id }): boolean => id === road)?.line;
  const at = ends ? partWay(ends[0], ends[1], 0.5) : spotOfText(road)?.at;
  const found = useStretch(at, ends);
  usePins(at ? [{ label: "×", at }] : []);
  usePicker(words.clickFor.road, (pick): void =>
    setRoad(roads.length > 0 ? nearestRoad(roads, pick.at).id : pointText(pick.at)),
  );
  const close = async (values: Values): Promise<void> => {
    const until = Number(length) ? now.value + Number(length) : values.time("until");
    const closed = await call("road.close", { road: parsePlace(road.trim()), until });
    tell(words.roadClosed(closed.name ?? words.unnamedRoad));
    tab.value = "roads";
    show(undefined);
  };
  const lengths = DURATIONS.map((seconds): [string, string] => [String(seconds), duration(seconds)]);
  return (
    <Panel title={words.closeARoad}>
      <Form form={form} onSubmit={close}>
        <div class="body">
          <Field
            label={words.road}
            name="road"
            required
            value={road}
            placeholder={words.roadHint}
            suggestions={searchRoads(roads, road)
              .slice(0, MAX_SUGGESTIONS)
              .map(({ id }): string => id)}
            onInput={(event): void => setRoad(event.currentTarget.value)}
          />
          {found?.stretch && (
            <p class="hint" aria-live="polite">
              {roadWords()[found.otherSide ? "bothSides" : "oneStretch"](found.name ?? words.unnamedRoad)}
            </p>
          )}
          <Choice
            label={words.howLong}
            name="length"
            value={length}
            onChange={setLength}
            choices={[["", words.closedForGood], ...lengths, ["until", words.untilATime]]}
          />
          {length === "until" && <Field type="datetime-local" label={words.until} name="until" required />}
          <p class="hint">{words.closeHint}</p>
        </div>
        <footer>
          <FormErrors />
          <Button look="primary" disabled={form.busy}>
            {words.closeRoad}
          </Button>
        </footer>
      </Form>
    </Panel>
  );
}
