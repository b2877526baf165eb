import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { MAX_NAME_LENGTH, TOO_MANY_TRIES, UNPAIRED } from "../view.ts";
import type { AgentLink } from "./agent-link.ts";
import type { Refusal } from "./calls.ts";
import { TextField } from "./fields.tsx";
import { Form, type FormError, FormErrors } from "./form.tsx";
import { useWords } from "./wording.ts";

function explain({ status }: Refusal): FormError | undefined {
  if (status === UNPAIRED) return { input: "code", text: (words): string => words.wrongCode };
  return status === TOO_MANY_TRIES ? { text: (words): string => words.tooManyTries } : undefined;
}

export function PairingForm({ pair }: Pick<AgentLink, "pair">): VNode {
  const words = useWords();
  const [code, setCode] = useState("");
  return (
    <main>
      <Form class="card present" send={(): Promise<void> => pair(code)} explain={explain}>
        <h1>{words.pairTitle}</h1>
        <p class="quiet">{words.pairHint}</p>
        <TextField label={words.pairCode} name="code" value={code} set={setCode} most={MAX_NAME_LENGTH} digits />
        <FormErrors />
        <button type="submit" class="large lead">
          {words.pair}
        </button>
      </Form>
    </main>
  );
}
