import { asSentence } from "@haulbid/shared/reasons/sentence";
import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { CabView } from "../view.ts";
import type { AgentLink } from "./agent-link.ts";
import type { Words } from "./english.ts";
import type { RefusedParcel } from "./outbox.ts";
import { usePhonePosition } from "./phone-position.ts";
import { useRemembered } from "./remembered.ts";
import { timeText, useWords } from "./wording.ts";

// What the page adds for a truck with no unit.

/** Lets the page be put on the home screen, and opened with no signal. Returns whether the browser refuses the latter. */
function useInstalling(): boolean {
  const [isRefused, setRefused] = useState(false);
  useEffect((): void => {
    for (const [rel, href] of Object.entries({ manifest: "manifest.webmanifest", "apple-touch-icon": "icon-192.png" }))
      document.head.append(Object.assign(document.createElement("link"), { rel, href }));
    (navigator.serviceWorker?.register("sw.js") ?? Promise.reject()).catch((): void => {
      // With no signal it cannot be checked for a newer one.
      setRefused(!navigator.serviceWorker?.controller);
    });
    void navigator.storage?.persist?.();
  }, []);
  return isRefused;
}

function refusedText(words: Words, { parcel, madeAt, refusal: { failure } }: RefusedParcel, now: number): string {
  const time = timeText(words, madeAt, now);
  const what = parcel.kind === "tap" ? words.tapAt(time) : words.pictureAt(time);
  return `${what}: ${failure.why ? asSentence(failure.why, words.language) : words.outdated}`;
}

function Position({ view: { truck, now, hosted, condition }, link }: { view: CabView; link: AgentLink }): VNode {
  const words = useWords();
  const [isSharing, setSharing] = useRemembered(`sharing/${truck}`, false);
  const isDenied = usePhonePosition(link, isSharing && condition !== "off-duty");
  const { positionAt, isPositionOld } = hosted ?? {};
  // With no signal, the page cannot know what the office has.
  const isOld = isPositionOld && !link.isCutOff && condition === "working";
  return (
    <div class={isOld || isDenied ? "banner stack" : "position"}>
      {isOld && (
        <p>{positionAt === undefined ? words.noPosition : words.oldPosition(timeText(words, positionAt, now))}</p>
      )}
      {isDenied && <p role="alert">{words.positionDenied}</p>}
      <button
        type="button"
        class={isOld && !isSharing ? "lead" : undefined}
        onClick={(): void => setSharing(!isSharing)}
      >
        {isSharing ? words.stopSharing : words.sharePosition}
      </button>
    </div>
  );
}

export function PhoneNotices({ view, link }: { view: CabView; link: AgentLink }): VNode {
  const [words, needsSignal] = [useWords(), useInstalling()];
  const refused = link.outbox?.refused ?? [];
  return (
    <>
      {refused.length > 0 && (
        <div class="banner bad stack" role="alert">
          <strong>{words.notRecorded}</strong>
          <ul class="lines">
            {refused.map(
              (one): VNode => (
                <li key={one.madeAt}>{refusedText(words, one, view.now)}</li>
              ),
            )}
          </ul>
          <button type="button" class="dismiss" onClick={(): void => void link.outbox?.dismissRefused()}>
            {words.seen}
          </button>
        </div>
      )}
      {needsSignal && <p class="quiet">{words.needsSignal}</p>}
      <Position view={view} link={link} />
    </>
  );
}
