import type { VNode } from "preact";
import type { CargoView } from "../../../../features/trucks/cargo.ts";
import type { TruckDetails } from "../../../../features/trucks/truck-views.ts";
import { today } from "../state/fleet.ts";
import { moment } from "../text/format.ts";
import { sentence } from "../text/reasons.ts";
import { truckWords } from "../text/trucks.ts";
import { t } from "../text/words.ts";
import { LinkTo } from "../ui/panel.tsx";

function CargoLine({ cargo }: { cargo: CargoView }): VNode {
  const { order, pieces, putDown, waitsAt, coming, unclaimed, why } = cargo;
  const words = truckWords();
  return (
    <li>
      <div>
        <strong>
          <LinkTo kind="order" id={order} />
        </strong>
        <span>{t().pieces(pieces)}</span>
      </div>
      <p class="faint">{waitsAt ? (putDown ? words.putDownAt : words.waitsAt)(waitsAt.id) : words.onBoard}</p>
      {coming.map(
        ({ truck, pieces: taken, expectedAt }, index): VNode => (
          <div key={index}>
            <span>
              <LinkTo kind="truck" id={truck} /> {words.comesFor(t().pieces(taken))}
            </span>
            <time>{expectedAt === undefined ? words.noTimeYet : moment(expectedAt, today.value)}</time>
          </div>
        ),
      )}
      {unclaimed > 0 && (
        <p class="bad">
          {words.noneComing(t().pieces(unclaimed))} {why && sentence(why)}
        </p>
      )}
    </li>
  );
}

/** A truck that is well shows its cargo by its route. */
export function Cargo({ truck: { cargo, state, condition } }: { truck: TruckDetails }): VNode | null {
  const shown = cargo.filter(({ waitsAt }): boolean => state !== "online" || condition === "broken" || !!waitsAt);
  if (shown.length === 0) return null;
  return (
    <section aria-label={truckWords().cargo}>
      <h3>{truckWords().cargo}</h3>
      <ul class="lines">
        {shown.map((one, index) => (
          <CargoLine key={index} cargo={one} />
        ))}
      </ul>
    </section>
  );
}
