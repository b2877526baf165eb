import type { VNode } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import type { OperatorRole } from "../../../../core/command.ts";
import type { NewLogin, OperatorView } from "../../../../features/access/commands.ts";
import type { OPERATOR_FORMAT } from "../../../../features/access/operator-file.ts";
import { download } from "../browser/download.ts";
import { tell } from "../state/actions.ts";
import { call, operator } from "../state/api.ts";
import { closeDialog } from "../state/view.ts";
import { peopleWords } from "../text/people.ts";
import { Button } from "../ui/button.tsx";
import { Choice, Field } from "../ui/fields.tsx";
import { Notice } from "../ui/states.tsx";
import type { Values } from "../ui/values.ts";
import { CopyButton } from "./copy-button.tsx";
import { Step } from "./step.tsx";

/** What the People dialog shows. */
export type Stage =
  | { kind: "list"; news?: string }
  | { kind: "add" }
  | { kind: "role" | "renew" | "revoke"; person: OperatorView }
  | { kind: "secret"; login: NewLogin };

export interface Going {
  go(next: Stage): void;
}

type PersonProps = Going & { person: OperatorView };

const FILE_FORMAT: typeof OPERATOR_FORMAT = "haulbid-operator/1";
const MAX_NAME_LENGTH = 100;

function RoleField({ role, onChange }: { role: OperatorRole; onChange(role: OperatorRole): void }): VNode {
  const words = peopleWords();
  return (
    <>
      <Choice label={words.role} name="role" value={role} onChange={onChange} choices={Object.entries(words.roles)} />
      <p class="hint">{words.roleHints[role]}</p>
    </>
  );
}

export function AddPerson({ go }: Going): VNode {
  const [role, setRole] = useState<OperatorRole>("dispatcher");
  const words = peopleWords();
  const submit = async (values: Values): Promise<void> =>
    go({ kind: "secret", login: await call("operator.add", { id: values.text("id") ?? "", role }) });
  return (
    <Step submitLabel={words.add} submit={submit} back={(): void => go({ kind: "list" })}>
      <p>{words.addHint}</p>
      <Field label={words.name} name="id" maxLength={MAX_NAME_LENGTH} required />
      <RoleField role={role} onChange={setRole} />
    </Step>
  );
}

export function ChangeRole({ person: { id, role: present }, go }: PersonProps): VNode {
  const [role, setRole] = useState(present);
  const words = peopleWords();
  const isSteppingDown = id === operator.value && role !== "administrator";
  const submit = async (): Promise<void> => {
    await call("operator.edit", { id, role });
    const news = role === present ? undefined : words.roleChanged(id, words.roles[role]);
    if (!news || !isSteppingDown) return go({ kind: "list", news });
    tell(news);
    closeDialog();
  };
  return (
    <Step submitLabel={words.changeRole} submit={submit} back={(): void => go({ kind: "list" })}>
      <RoleField role={role} onChange={setRole} />
      {isSteppingDown && <Notice tone="warn">{words.ownRole}</Notice>}
    </Step>
  );
}

export function RenewSecret({ person: { id, role, revoked }, go }: PersonProps): VNode {
  const words = peopleWords();
  const submit = async (): Promise<void> => go({ kind: "secret", login: await call("operator.renew", { id }) });
  return (
    <Step submitLabel={revoked ? words.letBack : words.renew} submit={submit} back={(): void => go({ kind: "list" })}>
      <p>{revoked ? words.letBackHint(words.roles[role]) : words.renewHint}</p>
    </Step>
  );
}

export function RevokeAccess({ person: { id }, go }: PersonProps): VNode {
  const words = peopleWords();
  const submit = async (): Promise<void> => {
    await call("operator.revoke", { id });
    go({ kind: "list", news: words.revokedNow(id) });
  };
  return (
    <Step danger submitLabel={words.revoke} submit={submit} back={(): void => go({ kind: "list" })}>
      <p>{words.revokeHint}</p>
    </Step>
  );
}

export function NewSecret({ login, go }: Going & { login: NewLogin }): VNode {
  const input = useRef<HTMLInputElement>(null);
  const words = peopleWords();
  const file = `${JSON.stringify({ format: FILE_FORMAT, ...login }, null, 2)}\n`;
  useEffect((): void => input.current?.focus(), []);
  return (
    <>
      <div class="body">
        <p>{words.secretHint}</p>
        <input ref={input} class="secret" readOnly aria-label={words.secretOf(login.id)} value={login.secret} />
      </div>
      <footer>
        <CopyButton input={input} text={login.secret} />
        <Button icon="download" onClick={(): void => download(`${login.id}.json`, "application/json", [file])}>
          {words.downloadFile}
        </Button>
        <Button onClick={(): void => go({ kind: "list" })}>{words.done}</Button>
      </footer>
    </>
  );
}
