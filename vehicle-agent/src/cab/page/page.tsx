import "./page.css";
import { render, type VNode } from "preact";
import { useLayoutEffect } from "preact/hooks";
import type { CabView } from "../view.ts";
import { useAgentLink } from "./agent-link.ts";
import { Cab } from "./cab.tsx";
import { english } from "./english.ts";
import { Icon } from "./icon.tsx";
import { PairingForm } from "./pairing-form.tsx";
import { WaitingPictures } from "./proof.tsx";
import { useRemembered } from "./remembered.ts";
import { russian } from "./russian.ts";
import { Language, timeText, useWords } from "./wording.ts";

function Uplink({ view: { online, waitingReports, pictures } }: { view: CabView }): VNode {
  const words = useWords();
  return (
    <p class={online ? "uplink online" : "uplink"} role="status">
      {online ? words.online : words.offline}
      {waitingReports > 0 && <b>{words.waitingReports(waitingReports)}</b>}
      <WaitingPictures pictures={pictures} />
    </p>
  );
}

function Page(): VNode {
  const link = useAgentLink();
  const { view, state, pair, outbox, heardAt } = link;
  const [isRussian, setRussian] = useRemembered("russian", navigator.language.startsWith("ru"));
  // Empty while the page follows the phone.
  const [theme, setTheme] = useRemembered<string>("theme", "");
  const words = isRussian ? russian : english;
  const phoneTheme = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
  const otherTheme = (theme || phoneTheme) === "dark" ? "light" : "dark";
  useLayoutEffect((): void => {
    Object.assign(document.documentElement, { lang: words.language, className: theme || phoneTheme });
    document.title = view ? `${view.truck} · haulbid` : "haulbid";
  });
  return (
    <Language.Provider value={words}>
      <header>
        <div>
          <bdi class="truck">{view?.truck ?? "haulbid"}</bdi>
          {view && state === "linked" && <Uplink view={view} />}
          {outbox && outbox.count > 0 && <b class="unsent">{words.waitingTaps(outbox.count)}</b>}
        </div>
        <button type="button" aria-label={words.otherLanguage} onClick={(): void => setRussian(!isRussian)}>
          {isRussian ? "EN" : "RU"}
        </button>
        <button
          type="button"
          aria-label={words.theme}
          onClick={(): void => setTheme(otherTheme === phoneTheme ? "" : otherTheme)}
        >
          <Icon name="theme" />
        </button>
      </header>
      {state === "lost" && !outbox && (
        <p class="banner bad lost" role="alert">
          {words.lost}
        </p>
      )}
      {state === "lost" && outbox && view && heardAt !== undefined && (
        <p class="banner lost" role="alert">
          {words.noSignal(timeText(words, heardAt, view.now))}
        </p>
      )}
      {state === "withdrawn" && (
        <p class="banner bad lost" role="alert">
          {words.linkWithdrawn}
        </p>
      )}
      {state === "unpaired" && <PairingForm pair={pair} />}
      {view && <Cab key={view.truck} view={view} link={link} />}
    </Language.Provider>
  );
}

render(<Page />, document.getElementById("page") as HTMLElement);
