import type { RefObject, VNode } from "preact";
import { useState } from "preact/hooks";
import { t } from "../text/words.ts";
import { Button } from "../ui/button.tsx";

export function CopyButton({ input, text }: { input: RefObject<HTMLInputElement | null>; text: string }): VNode {
  const [copied, setCopied] = useState<string | undefined>(undefined);
  const copy = async (): Promise<void> => {
    input.current?.select();
    // Only a secure page has a clipboard. On another, the text is left selected.
    await navigator.clipboard?.writeText(text).then(
      (): void => setCopied(text),
      (): void => {},
    );
  };
  return (
    <Button look="primary" icon={copied === text ? "check" : undefined} onClick={copy}>
      {copied === text ? t().copied : t().copy}
    </Button>
  );
}
