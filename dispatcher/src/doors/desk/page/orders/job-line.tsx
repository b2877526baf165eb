import { windowsOf } from "@haulbid/shared/model/windows";
import type { VNode } from "preact";
import type { OrderView } from "../../../../features/orders/order-views.ts";
import { today } from "../state/fleet.ts";
import { joined, moment } from "../text/format.ts";
import { t } from "../text/words.ts";
import { windowText } from "../ui/window-text.ts";

/** A place's opening hours may give a job dozens. */
const MAX_WINDOWS_OPEN = 4;

export function JobLine({ end, job }: { end: "pickup" | "delivery"; job: OrderView["delivery"] }): VNode {
  const { place, due, address, contact, phone, note } = job;
  const words = t();
  const windows = windowsOf(job).map(windowText);
  const limits = [windows.length === 1 && windows[0], !!due && words.times.due(moment(due, today.value))];
  const details = joined([address, joined([contact, phone], " · "), note], "\n");
  return (
    <div>
      <div class={`end ${end}`}>
        <strong>{place.id}</strong>
        <span class="faint">{joined([words.terms[end], ...limits], " · ")}</span>
      </div>
      {windows.length > 1 && (
        <details class="job-details" open={windows.length <= MAX_WINDOWS_OPEN}>
          <summary>{words.windows(windows.length)}</summary>
          {windows.join("\n")}
        </details>
      )}
      {details && <p class="job-details">{details}</p>}
    </div>
  );
}
