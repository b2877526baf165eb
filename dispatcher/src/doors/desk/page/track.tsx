import "./styles/track.css";
import { signal } from "@preact/signals";
import { render, type VNode } from "preact";
import type { Tracking } from "../../../features/tracking/tracking.ts";
import { Progress } from "./track/progress.tsx";
import { trackWords } from "./track/words.ts";
import { LanguageButton } from "./ui/language-button.tsx";

const REFRESH_MS = 10_000;

const tracking = signal<Tracking | undefined>(undefined);
const trouble = signal<"unknown" | "unreachable" | undefined>(undefined);

async function refresh(): Promise<void> {
  try {
    const address = `${location.pathname.replace(/\/$/, "")}/state`;
    const response = await fetch(address, { signal: AbortSignal.timeout(REFRESH_MS) });
    if (response.ok) tracking.value = await response.json();
    trouble.value = response.ok ? undefined : response.status === 404 ? "unknown" : "unreachable";
  } catch {
    trouble.value = "unreachable";
  }
}

function TrackingPage(): VNode {
  const words = trackWords();
  const order = trouble.value === "unknown" ? undefined : tracking.value;
  document.title = order ? words.order(order.id) : words.title;
  return (
    <main>
      <header>
        <span>{words.title}</span>
        <LanguageButton />
      </header>
      {order && <Progress order={order} />}
      {(trouble.value || !order) && (
        <p class="card" role="status">
          {words[trouble.value ?? "loading"]}
        </p>
      )}
    </main>
  );
}

const refreshIfSeen = (): unknown => document.hidden || refresh();

render(<TrackingPage />, document.getElementById("page") as HTMLElement);
void refresh();
setInterval(refreshIfSeen, REFRESH_MS);
document.addEventListener("visibilitychange", refreshIfSeen);
