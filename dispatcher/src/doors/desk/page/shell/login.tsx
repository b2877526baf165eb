import type { VNode } from "preact";
import { useAction } from "../state/actions.ts";
import { Refusal } from "../state/api.ts";
import { linkFailed, signIn } from "../state/session.ts";
import { t } from "../text/words.ts";
import { Button } from "../ui/button.tsx";
import { Field } from "../ui/fields.tsx";
import { Form, type Values } from "../ui/form.tsx";
import { Failure, Notice } from "../ui/states.tsx";
import { Brand, Preferences } from "./top-bar.tsx";

async function submit(values: Values): Promise<void> {
  try {
    await signIn({ secret: values.text("secret") ?? "" });
  } catch (error) {
    throw error instanceof Refusal && error.status === 401 ? new Error(t().login.wrong) : error;
  }
}

export function Login(): VNode {
  const action = useAction();
  const words = t().login;
  return (
    <main class="login">
      <div class="card">
        <Brand />
        <h2>{words.title}</h2>
        {linkFailed.value && <Notice tone="warn">{words.linkFailed}</Notice>}
        <Form onSubmit={(values): unknown => action.run((): Promise<void> => submit(values))}>
          <Field
            type="password"
            label={words.secret}
            name="secret"
            autocomplete="current-password"
            autofocus
            required
          />
          <Failure error={action.error} />
          <Button look="primary" disabled={action.busy}>
            {words.signIn}
          </Button>
        </Form>
        <p class="hint">{words.hint}</p>
      </div>
      <div class="buttons">
        <Preferences />
      </div>
    </main>
  );
}
