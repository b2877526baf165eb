import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { Address } from "../../../../features/addresses/address.ts";
import { usePins } from "../state/use-map.ts";
import { addressWords } from "../text/addresses.ts";
import { AddressList } from "../ui/address-list.tsx";
import { Icon } from "../ui/icon.tsx";

function FoundPin({ address: { lat, lon } }: { address: Address }): null {
  usePins([{ label: "•", at: [lon, lat] }]);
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
