import type { VNode } from "preact";
import { MapSearch } from "../addresses/map-search.tsx";
import { PeopleBar } from "../people/people-bar.tsx";
import { act } from "../state/actions.ts";
import { operator } from "../state/api.ts";
import { link, now, speed } from "../state/fleet.ts";
import { ground } from "../state/ground.ts";
import { signOut } from "../state/session.ts";
import { chooseTheme, theme } from "../state/theme.ts";
import { amount, clockTime, day, timeZone } from "../text/format.ts";
import { t } from "../text/words.ts";
import { Button } from "../ui/button.tsx";
import { LanguageButton } from "../ui/language-button.tsx";

export function Brand(): VNode {
  return (
    <h1 class="brand">
      <img src="icon.svg" alt="" />
      haulbid
    </h1>
  );
}

export function Preferences(): VNode {
  const dark = theme.value === "dark";
  return (
    <>
      <LanguageButton />
      <Button
        look="plain"
        icon={dark ? "sun" : "moon"}
        label={dark ? t().lightTheme : t().darkTheme}
        onClick={(): void => chooseTheme(dark ? "light" : "dark")}
      />
    </>
  );
}

function FleetClock(): VNode {
  return (
    <p class="clock" title={timeZone()}>
      <i class={`dot ${link.value}`} role="img" aria-label={t().links[link.value]} title={t().links[link.value]} />
      {link.value !== "loading" && (
        <>
          <span class="faint">{day(now.value)}</span>
          <strong>{clockTime(now.value)}</strong>
        </>
      )}
      {speed.value !== 1 && (
        <span class="badge" title={t().fastClock}>
          ×{amount(speed.value)}
        </span>
      )}
    </p>
  );
}

export function TopBar(): VNode {
  return (
    <header class="top">
      <Brand />
      {ground.value?.roadTiles && <MapSearch />}
      <FleetClock />
      <Preferences />
      <PeopleBar />
      <Button
        look="plain"
        icon="leave"
        label={t().signOut(operator.value ?? "")}
        onClick={(): unknown => act(signOut())}
      />
    </header>
  );
}
