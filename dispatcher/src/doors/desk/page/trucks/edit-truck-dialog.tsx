import type { RefObject, VNode } from "preact";
import { useContext, useLayoutEffect, useRef } from "preact/hooks";
import type { ResultOf } from "../../../../features/table.ts";
import type { TruckDetails } from "../../../../features/trucks/truck-views.ts";
import { call } from "../state/api.ts";
import { Refusal, refusalOf } from "../state/refusal.ts";
import { hostingWords } from "../text/hosting.ts";
import { sentence } from "../text/reasons.ts";
import { truckWords } from "../text/trucks.ts";
import { FormDialog } from "../ui/dialog.tsx";
import { differences } from "../ui/differences.ts";
import { EnclosingForm } from "../ui/form.tsx";
import { Values } from "../ui/values.ts";
import { blamingRows } from "./add/calendar-values.ts";
import { type Entered, TruckFields, truckFrom } from "./add/truck-fields.tsx";

function NoteAsOpened({ into }: { into: RefObject<Entered | undefined> }): null {
  const form = useContext(EnclosingForm);
  useLayoutEffect((): void => {
    into.current = truckFrom(new Values(form?.element.current as HTMLFormElement));
  }, []);
  return null;
}

function onOwnFields({ why, fields, status }: Refusal): Refusal {
  const own = fields.filter(({ path }) => path[0] === "changes").map((one) => ({ ...one, path: one.path.slice(1) }));
  return new Refusal(why, own, status);
}

function outcomeOf({ truck, changes, warnings }: ResultOf<"truck.edit">): string {
  const words = truckWords();
  if (changes.length === 0) return words.unchanged;
  const pending = (truck.pending ?? []).map(({ waitsFor, why }): string =>
    waitsFor === "unit" && truck.state === "online" ? (truck.hosted ? "" : words.sent) : sentence(why),
  );
  return [words.saved(truck.id), ...pending, ...warnings.map(({ why }): string => sentence(why))]
    .filter(Boolean)
    .join(" ");
}

export function EditTruckDialog({ truck: { id, settings, revision, hosted } }: { truck: TruckDetails }): VNode {
  const [words, opened] = [truckWords(), useRef<Entered | undefined>(undefined)];
  const submit = async (values: Values): Promise<string> => {
    // A setting which the form cannot show exactly stays as it is.
    const changes = differences(opened.current as Entered, truckFrom(values));
    const result = await call("truck.edit", { id, changes, revision }).catch((error): never => {
      throw blamingRows(values, onOwnFields(refusalOf(error)));
    });
    return outcomeOf(result);
  };
  return (
    <FormDialog title={words.editTitle(id)} submitLabel={words.save} submit={submit}>
      <TruckFields settings={settings} isHosted={!!hosted} />
      <p class="hint">{hosted ? hostingWords().editHint : words.editHint}</p>
      <NoteAsOpened into={opened} />
    </FormDialog>
  );
}
