import type { ComponentChildren, VNode } from "preact";
import type { Refusal } from "../state/refusal.ts";
import { sentence } from "../text/reasons.ts";
import { t } from "../text/words.ts";
import { Icon, type IconName } from "./icon.tsx";

export function Empty(props: { icon: IconName; title: string; hint?: string; children?: ComponentChildren }): VNode {
  return (
    <div class="empty">
      <Icon name={props.icon} />
      <strong>{props.title}</strong>
      {props.hint && <p>{props.hint}</p>}
      {props.children}
    </div>
  );
}

export function Loading(): VNode {
  return (
    <div class="skeleton" role="status" aria-label={t().loading}>
      <span />
      <span />
      <span />
    </div>
  );
}

const NOTICE_ICONS = { bad: "alert", warn: "alert", good: "check", quiet: "clock" } as const;

export function Notice({ tone, children }: { tone: keyof typeof NOTICE_ICONS; children: ComponentChildren }): VNode {
  return (
    <div class={`notice ${tone}`} role={tone === "bad" ? "alert" : "status"}>
      <Icon name={NOTICE_ICONS[tone]} />
      <div>{children}</div>
    </div>
  );
}

export function Failure({ error }: { error?: Refusal }): VNode | null {
  return error ? <Notice tone="bad">{sentence(error.why)}</Notice> : null;
}
