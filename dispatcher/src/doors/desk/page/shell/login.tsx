import type { VNode } from "preact";
import { Refusal } from "../state/refusal.ts";
import { linkFailed, signIn } from "../state/session.ts";
import { t } from "../text/words.ts";
import { Button } from "../ui/button.tsx";
import { Field } from "../ui/fields.tsx";
import { Form, FormErrors } from "../ui/form.tsx";
import { Notice } from "../ui/states.tsx";
import { useForm } from "../ui/use-form.ts";
import type { Values } from "../ui/values.ts";
import { Brand, Preferences } from "./top-bar.tsx";

async function submit(values: Values): Promise<void> {
  try {
    await signIn({ secret: values.text("secret") ?? "" });
  } catch (error) {
    const isWrong = error instanceof Refusal && error.status === 401;
    throw isWrong ? Refusal.ofField("secret", ({ login }): string => login.wrong) : error;
  }
}

export function Login(): VNode {
  const form = useForm();
  const words = t().login;
  return (
    <main class="login">
      <div class="card">
        <Brand />
        <h2>{words.title}</h2>
        {linkFailed.value && <Notice tone="warn">{words.linkFailed}</Notice>}
        <Form form={form} onSubmit={submit}>
          <Field
            type="password"
            label={words.secret}
            name="secret"
            autocomplete="current-password"
            autofocus
            required
          />
          <FormErrors />
          <Button look="primary" disabled={form.busy}>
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
