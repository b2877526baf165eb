import type { VNode } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import type { OperatorView } from "../../../../features/access/commands.ts";
import type { ResultOf } from "../../../../features/table.ts";
import { call, operator } from "../state/api.ts";
import { useQuery } from "../state/use-query.ts";
import { peopleWords } from "../text/people.ts";
import { Button } from "../ui/button.tsx";
import { Dialog } from "../ui/dialog.tsx";
import { Failure, Loading, Notice } from "../ui/states.tsx";
import {
  AddPerson,
  ChangeRole,
  type Going,
  NewSecret,
  RenewSecret,
  RevokeAccess,
  type Stage,
} from "./person-steps.tsx";

function PersonRow({ person, go }: Going & { person: OperatorView }): VNode {
  const words = peopleWords();
  const { id, role, revoked } = person;
  const isOwn = id === operator.value;
  const action = (kind: "role" | "renew" | "revoke", label: string): VNode => (
    <Button onClick={(): void => go({ kind, person })}>{label}</Button>
  );
  return (
    <tr>
      <th scope="row">
        {id} {isOwn && <span class="badge">{words.you}</span>}
        {revoked && <span class="badge bad">{words.revoked}</span>}
      </th>
      <td class={revoked ? "faint" : undefined}>{words.roles[role]}</td>
      <td>
        <div class="buttons">
          {action("role", words.changeRole)}
          {!isOwn && action("renew", revoked ? words.letBack : words.renew)}
          {!isOwn && !revoked && action("revoke", words.revoke)}
        </div>
      </td>
    </tr>
  );
}

function PeopleList({ news, go }: Going & { news?: string }): VNode {
  const { data, error } = useQuery((): Promise<ResultOf<"operator.list">> => call("operator.list", {}), []);
  const broker = useQuery((): Promise<ResultOf<"broker.show">> => call("broker.show", {}), []).data;
  const footer = useRef<HTMLElement>(null);
  const words = peopleWords();
  useEffect((): void => footer.current?.querySelector("button")?.focus(), []);
  return (
    <>
      <div class="body">
        {news && <Notice tone="good">{news}</Notice>}
        {broker?.embedded === false && <Notice tone="warn">{words.outsideBroker}</Notice>}
        <Failure error={error} />
        {!data && !error && <Loading />}
        {data && (
          <table class="listing people">
            <thead>
              <tr>
                <th>{words.name}</th>
                <th>{words.role}</th>
                <th>{words.actions}</th>
              </tr>
            </thead>
            <tbody>
              {data.operators.map(
                (person): VNode => (
                  <PersonRow key={person.id} person={person} go={go} />
                ),
              )}
            </tbody>
          </table>
        )}
      </div>
      <footer ref={footer}>
        <Button look="primary" icon="plus" needs="operator.add" onClick={(): void => go({ kind: "add" })}>
          {words.add}
        </Button>
      </footer>
    </>
  );
}

function titleAndBody(stage: Stage, go: Going["go"]): [string, VNode] {
  const words = peopleWords();
  switch (stage.kind) {
    case "list":
      return [words.people, <PeopleList key="list" news={stage.news} go={go} />];
    case "add":
      return [words.add, <AddPerson key="add" go={go} />];
    case "role":
      return [words.roleOf(stage.person.id), <ChangeRole key="role" person={stage.person} go={go} />];
    case "renew":
      return [words.renewFor(stage.person.id), <RenewSecret key="renew" person={stage.person} go={go} />];
    case "revoke":
      return [words.revokeOf(stage.person.id), <RevokeAccess key="revoke" person={stage.person} go={go} />];
    case "secret":
      return [words.secretOf(stage.login.id), <NewSecret key="secret" login={stage.login} go={go} />];
  }
}

export function PeopleDialog(): VNode {
  const [stage, setStage] = useState<Stage>({ kind: "list" });
  const [title, body] = titleAndBody(stage, setStage);
  return (
    <Dialog title={title} wide={stage.kind === "list"}>
      {body}
    </Dialog>
  );
}
