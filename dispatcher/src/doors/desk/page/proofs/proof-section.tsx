import "./proofs.css";
import type { VNode } from "preact";
import type { OrderView } from "../../../../features/orders/order-views.ts";
import { call } from "../state/api.ts";
import { orders } from "../state/fleet.ts";
import { useQuery } from "../state/use-query.ts";
import { openDialog } from "../state/view.ts";
import { proofWords } from "../text/proofs.ts";
import { Button } from "../ui/button.tsx";
import { NoteDialog } from "./note-dialog.tsx";
import { PictureDialog, pictureTitle, pictureUrl } from "./picture-dialog.tsx";

/** The feed does not tell of pictures. */
const REFRESH_MS = 3000;

/** For an order of which some piece has reached its receiver's door, or that has a picture. */
export function ProofSection({ order: { id, parts } }: { order: OrderView }): VNode | null {
  const { data } = useQuery(() => call("proof.list", { order: id }), [id, orders.get(id)], REFRESH_MS);
  const [pictures, words] = [data?.pictures ?? [], proofWords()];
  const hasEnded = parts.some(
    ({ state, returnTo }): boolean => state === "delivered" || state === "missing" || !!returnTo,
  );
  if (!data || (!hasEnded && pictures.length === 0)) return null;
  return (
    <section class="proofs" aria-label={words.title}>
      <h3>{words.title}</h3>
      {pictures.length === 0 ? (
        <p class="faint">{words.none}</p>
      ) : (
        <ul>
          {pictures.map((picture, index) => (
            <li key={picture.id} class={picture.kind}>
              <button
                type="button"
                title={pictureTitle(picture)}
                onClick={(): void => openDialog(<PictureDialog order={id} pictures={pictures} first={index} />)}
              >
                <img src={pictureUrl(id, picture)} alt={pictureTitle(picture)} loading="lazy" />
              </button>
              {picture.standing !== "current" && <small>{words.standings[picture.standing]}</small>}
            </li>
          ))}
        </ul>
      )}
      <Button icon="print" onClick={(): void => openDialog(<NoteDialog order={id} />)}>
        {words.note}
      </Button>
    </section>
  );
}
