import "./people.css";
import type { VNode } from "preact";
import { session } from "../state/session.ts";
import { openDialog } from "../state/view.ts";
import { peopleWords } from "../text/people.ts";
import { Button } from "../ui/button.tsx";
import { LogDialog } from "./log-dialog.tsx";
import { PeopleDialog } from "./people-dialog.tsx";

const ICONS = {
  log: "M6 3h12v18H6zM9.5 8h5M9.5 12h5M9.5 16h3",
  people:
    "M13 8a3.5 3.5 0 1 1-7 0 3.5 3.5 0 0 1 7 0zM3 20a6.5 6.5 0 0 1 13 0M16 4.8a3.5 3.5 0 0 1 0 6.4M18 14.5a6.5 6.5 0 0 1 3 5.5",
};

function Labelled({ path, text }: { path: string; text: string }): VNode {
  return (
    <>
      <svg class="icon" viewBox="0 0 24 24" aria-hidden="true">
        <path d={path} />
      </svg>
      <span>{text}</span>
    </>
  );
}

/** The top bar's way to the log and to the people, and who is signed in. */
export function PeopleBar(): VNode | null {
  const words = peopleWords();
  if (!session.value) return null;
  const { operator, role } = session.value;
  return (
    <div class="people-bar">
      <Button look="plain" needs="audit.list" onClick={(): void => openDialog(<LogDialog />)}>
        <Labelled path={ICONS.log} text={words.log.button} />
      </Button>
      <Button look="plain" needs="operator.list" onClick={(): void => openDialog(<PeopleDialog />)}>
        <Labelled path={ICONS.people} text={words.people} />
      </Button>
      <p class="signed-in" title={words.signedInAs(operator, words.roles[role])}>
        <strong>{operator}</strong>
        <span class="faint">{words.roles[role]}</span>
      </p>
    </div>
  );
}
