import { MAX_PLACE_LENGTH, parsePlace } from "@haulbid/shared/input/place-text";
import { signal } from "@preact/signals";
import type { ComponentChildren, VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { Address } from "../../../../features/addresses/address.ts";
import type { ResultOf } from "../../../../features/table.ts";
import { call } from "../state/api.ts";
import { addressWords } from "../text/addresses.ts";
import { sentence } from "../text/reasons.ts";

const PAUSE_MS = 200;
const MIN_LETTERS = 3;

/** Those that the user has picked, by label. */
export const pickedAddresses = signal(new Map<string, Address>());

export function AddressLabel({ address: { label, match } }: { address: Address }): VNode {
  const remark = addressWords().matches[match];
  return (
    <>
      {label} {remark && <span class="badge">{remark}</span>}
    </>
  );
}

/** The arrows go from the input through the list, and round. */
function moveFocus(event: KeyboardEvent): void {
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  const stops = [...(event.currentTarget as HTMLElement).querySelectorAll<HTMLElement>("input, li button")];
  if (!step || stops.length < 2) return;
  event.preventDefault();
  stops.at((stops.indexOf(event.target as HTMLElement) + step) % stops.length)?.focus();
}

interface AddressListProps {
  text: string;
  /** Also say when nothing is found, and why. */
  tellsAll?: boolean;
  onPick(address: Address): void;
  /** The input in which the text is typed. */
  children: ComponentChildren;
}

/** Lists the addresses that a text may mean under its input, as it is typed. */
export function AddressList({ text, tellsAll, onPick, children }: AddressListProps): VNode {
  const [found, setFound] = useState<ResultOf<"address.find"> | undefined>(undefined);
  const [isOpen, setIsOpen] = useState(false);
  const wanted = text.trim();
  const isSought =
    isOpen &&
    wanted.length >= MIN_LETTERS &&
    wanted.length <= MAX_PLACE_LENGTH &&
    typeof parsePlace(wanted) === "string";
  useEffect((): (() => void) | undefined => {
    if (!isSought) return void setFound(undefined);
    let isLatest = true;
    const timer = setTimeout(async (): Promise<void> => {
      const answer = await call("address.find", { text: wanted }).catch((): undefined => undefined);
      if (isLatest) setFound(answer);
    }, PAUSE_MS);
    return (): void => {
      isLatest = false;
      clearTimeout(timer);
    };
  }, [wanted, isSought]);

  const pick = (address: Address, event: Event): void => {
    (event.currentTarget as HTMLElement).closest(".address-box")?.querySelector("input")?.focus();
    pickedAddresses.value = new Map(pickedAddresses.value).set(address.label, address);
    setIsOpen(false);
    onPick(address);
  };
  const takeKey = (event: KeyboardEvent): void => {
    moveFocus(event);
    if (event.key !== "Escape" || !found) return;
    event.preventDefault();
    event.stopPropagation();
    setIsOpen(false);
  };
  const leave = ({ currentTarget, relatedTarget }: FocusEvent): void => {
    if (!(currentTarget as HTMLElement).contains(relatedTarget as Node | null)) setIsOpen(false);
  };
  return (
    // biome-ignore lint/a11y/noStaticElementInteractions: it only hears the events of its input and buttons
    <div class="address-box" onInput={(): void => setIsOpen(true)} onKeyDown={takeKey} onFocusOut={leave}>
      {children}
      {found && (tellsAll || found.candidates.length > 0) && (
        <ul>
          {found.candidates.map(
            (address): VNode => (
              <li key={address.label}>
                <button
                  type="button"
                  onMouseDown={(event): void => event.preventDefault()}
                  onClick={(event): void => pick(address, event)}
                >
                  <AddressLabel address={address} />
                </button>
              </li>
            ),
          )}
          {found.candidates.length === 0 && (
            <li role="status">{found.why ? sentence(found.why) : addressWords().nothing}</li>
          )}
        </ul>
      )}
    </div>
  );
}
