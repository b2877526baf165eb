import type { LatLon } from "@haulbid/shared/model/geo";
import type { VNode } from "preact";
import type { Problem } from "../../../../features/sheets/report.ts";
import { usePicker, usePins } from "../state/use-map.ts";
import type { Pin } from "../state/view.ts";
import { addressWords } from "../text/addresses.ts";
import { AddressLabel } from "../ui/address-list.tsx";
import { Button } from "../ui/button.tsx";

export type Doubt = NonNullable<Problem["address"]>;
export type Choose = (text: string, at: LatLon, label?: string) => void;

/** Each address of a file that has no sure match, once, with its candidates. */
export function Doubts({
  problems,
  choose,
  onPin,
}: {
  problems: Problem[];
  choose: Choose;
  onPin(doubt: Doubt): void;
}): VNode | null {
  const words = addressWords();
  const doubts = new Map(
    problems.flatMap(({ address }): [string, Doubt][] => (address ? [[address.text, address]] : [])),
  );
  return doubts.size === 0 ? null : (
    <section class="doubts" aria-label={words.doubts}>
      <h3>{words.doubts}</h3>
      <p class="hint">{words.remembered}</p>
      {[...doubts.values()].map(
        (doubt): VNode => (
          <fieldset key={doubt.text}>
            <legend>{doubt.text}</legend>
            {doubt.candidates.map(
              (address): VNode => (
                <Button key={address.label} onClick={(): void => choose(doubt.text, address, address.label)}>
                  <AddressLabel address={address} />
                </Button>
              ),
            )}
            <Button icon="fit" onClick={(): void => onPin(doubt)}>
              {words.dropPin}
            </Button>
          </fieldset>
        ),
      )}
    </section>
  );
}

/** Stands in for the import's dialog, which would cover the map, until a point is clicked. */
export function PinDrop({ doubt, choose, onBack }: { doubt: Doubt; choose: Choose; onBack(): void }): VNode {
  const words = addressWords();
  usePins(doubt.candidates.map(({ lat, lon }, index): Pin => ({ label: String(index + 1), at: [lon, lat] })));
  usePicker(words.clickFor(doubt.text), ({ at: [lon, lat] }): void => choose(doubt.text, { lat, lon }));
  return (
    <div class="pin-drop">
      {doubt.candidates.map(
        (address, index): VNode => (
          <Button key={address.label} onClick={(): void => choose(doubt.text, address, address.label)}>
            <strong>{index + 1}</strong> <AddressLabel address={address} />
          </Button>
        ),
      )}
      <Button look="primary" icon="back" onClick={onBack}>
        {words.backToFile}
      </Button>
    </div>
  );
}
