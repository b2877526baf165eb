import { signal } from "@preact/signals";
import { operator, request } from "./api.ts";
import { Refusal } from "./refusal.ts";

const RETRY_MS = 2000;

export const linkFailed = signal(false);

export async function signIn(proof: { secret: string } | { code: string }): Promise<void> {
  operator.value = (await request<{ operator: string }>("session", { body: proof })).operator;
  linkFailed.value = false;
}

export async function signOut(): Promise<void> {
  await request("session", { method: "DELETE" });
  // Nothing of the fleet stays in the page's memory.
  location.replace(location.pathname);
}

/** Signs in by the link that opened the page, or else by the cookie of an earlier visit. */
export async function resumeSession(): Promise<void> {
  const code = new URLSearchParams(location.hash.slice(1)).get("code");
  if (code) {
    history.replaceState(null, "", location.pathname);
    await signIn({ code }).catch((): void => {
      linkFailed.value = true;
    });
  }
  try {
    operator.value = (await request<{ operator: string }>("session")).operator;
  } catch (error) {
    if (!(error instanceof Refusal) || error.status !== 401) setTimeout(resumeSession, RETRY_MS);
  }
}
