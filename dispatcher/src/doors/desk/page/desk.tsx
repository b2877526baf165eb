import "maplibre-gl/dist/maplibre-gl.css";
import "./styles/desk.css";
import "./addresses/addresses.css";
import "./sheets/remembered-columns.css";
import { render, type VNode } from "preact";
import { Login } from "./shell/login.tsx";
import { Brand } from "./shell/top-bar.tsx";
import { Workplace } from "./shell/workplace.tsx";
import { operator } from "./state/api.ts";
import { resumeSession } from "./state/session.ts";
import { t } from "./text/words.ts";

function Desk(): VNode {
  if (operator.value !== undefined) return operator.value === null ? <Login /> : <Workplace />;
  return (
    <main class="login">
      <Brand />
      <p class="faint" role="status">
        {t().links.loading}
      </p>
    </main>
  );
}

render(<Desk />, document.getElementById("page") as HTMLElement);
void resumeSession();
// A sign-in link pasted into a tab that already shows the page does not load it again.
addEventListener("hashchange", (): unknown => location.hash.startsWith("#code=") && resumeSession());
