import type { ComponentChildren, VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { closePanel } from "../state/view.ts";
import { t } from "../text/words.ts";
import { Button } from "./button.tsx";

/** The panel beside the map. It takes the focus as it opens, and gives it back as it closes. */
export function Panel(props: { title: string; badges?: ComponentChildren; children: ComponentChildren }): VNode {
  const element = useRef<HTMLElement>(null);
  useLayoutEffect((): (() => void) => {
    const opener = document.activeElement as HTMLElement | null;
    (element.current?.querySelector("input") ?? element.current)?.focus({ preventScroll: true });
    const giveBack = (): void => opener?.focus({ preventScroll: true });
    return (): void => {
      giveBack();
      // A list that the panel had covered can take the focus only once the panel has gone.
      queueMicrotask((): unknown => document.activeElement === document.body && giveBack());
    };
  }, []);
  return (
    <aside ref={element} class="panel" tabIndex={-1} aria-label={props.title}>
      <header>
        <h2>{props.title}</h2>
        {props.badges}
        <Button look="plain" icon="close" label={t().close} onClick={closePanel} />
      </header>
      {props.children}
    </aside>
  );
}

/** Pairs of a name and a value. One with no value is left out. */
export function Facts({ facts, wide }: { facts: [string, ComponentChildren][]; wide?: boolean }): VNode {
  return (
    <dl class={wide ? "facts wide" : "facts"}>
      {facts.map(([name, value]): VNode | null =>
        value ? (
          <div key={name}>
            <dt>{name}</dt>
            <dd>{value}</dd>
          </div>
        ) : null,
      )}
    </dl>
  );
}

export function LinkTo({ kind, id }: { kind: "order" | "truck"; id: string }): VNode {
  return <a href={`#${kind}=${encodeURIComponent(id)}`}>{id}</a>;
}
