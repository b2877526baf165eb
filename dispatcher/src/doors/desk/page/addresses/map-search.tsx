import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { Address } from "../../../../features/addresses/address.ts";
import { usePins } from "../state/use-map.ts";
import { showPoint } from "../state/view.ts";
import { addressWords } from "../text/addresses.ts";
import { AddressList } from "../ui/address-list.tsx";
import { Icon } from "../ui/icon.tsx";

function FoundPin({ address }: { address: Address }): null {
  const { lat, lon } = address;
  usePins([{ label: "•", at: [lon, lat] }]);
  useEffect((): void => showPoint(lat, lon), [address]);
  return null;
}

/** Enter takes the first of the list. */
function takeFirst({ key, currentTarget }: KeyboardEvent): void {
  if (key === "Enter")
    (currentTarget as HTMLElement).closest(".address-box")?.querySelector<HTMLElement>("li button")?.click();
}

export function MapSearch(): VNode {
  const [{ text, found }, setSought] = useState<{ text: string; found?: Address }>({ text: "" });
  const label = addressWords().search;
  return (
    <div class="map-search">
      <AddressList text={text} tellsAll onPick={(address): void => setSought({ text: address.label, found: address })}>
        <label class="search">
          <Icon name="search" />
          <input
            aria-label={label}
            placeholder={label}
            autocomplete="off"
            value={text}
            onInput={(event): void => setSought({ text: event.currentTarget.value })}
            onKeyDown={takeFirst}
          />
        </label>
      </AddressList>
      {found && <FoundPin address={found} />}
    </div>
  );
}
