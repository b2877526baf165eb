import { batch, signal } from "@preact/signals";
import type { CommandName, Rights } from "../../../../features/table.ts";
import { heardRole, operator, request } from "./api.ts";
import { Refusal } from "./refusal.ts";

const RETRY_MS = 2000;

export const linkFailed = signal(false);
export const session = signal<Rights | undefined>(undefined);

/** Whether the operator's role allows a command. A component that asks is drawn again when the role changes. */
export function may(command: CommandName): boolean {
  return session.value?.commands.includes(command) ?? false;
}

async function readSession(): Promise<void> {
  const read = await request<Rights>("session");
  batch((): void => {
    session.value = read;
    heardRole.value = read.role;
    operator.value = read.operator;
  });
}

heardRole.subscribe((role): void => {
  if (role === undefined || role === session.peek()?.role) return;
  readSession().catch((): void => {
    // The next answer names the role again.
    heardRole.value = undefined;
  });
});

export async function signIn(proof: { secret: string } | { code: string }): Promise<void> {
  await request("session", { body: proof });
  await readSession();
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
    await readSession();
  } catch (error) {
    if (!(error instanceof Refusal) || error.status !== 401) setTimeout(resumeSession, RETRY_MS);
  }
}
