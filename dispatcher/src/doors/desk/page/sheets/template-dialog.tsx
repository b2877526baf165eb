import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { TemplateKind } from "../../../../features/sheets/templates/kinds.ts";
import { download } from "../browser/download.ts";
import { usualSeparator } from "../figures/files.ts";
import { call } from "../state/api.ts";
import { openDialog } from "../state/view.ts";
import { fleetListWords } from "../text/fleet-lists.ts";
import { language } from "../text/language.ts";
import { t } from "../text/words.ts";
import { Button } from "../ui/button.tsx";
import { FormDialog } from "../ui/dialog.tsx";
import { Choice } from "../ui/fields.tsx";

function TemplateDialog({ first }: { first: TemplateKind }): VNode {
  const [words, own] = [t().exports, fleetListWords()];
  const [kind, setKind] = useState(first);
  const [separator, setSeparator] = useState(usualSeparator);
  const save = async (): Promise<string> => {
    const { name, mediaType, text } = await call("file.template", { kind, separator, language: language.value });
    download(name, mediaType, [text]);
    return words.done(name);
  };
  return (
    <FormDialog title={own.templates} submitLabel={words.download} submit={save}>
      <Choice label={t().sheet.holds} name="kind" value={kind} onChange={setKind} choices={Object.entries(own.kinds)} />
      <Choice
        label={words.format}
        name="separator"
        value={separator}
        onChange={setSeparator}
        choices={Object.entries(words.separators)}
      />
      <p class="hint">{own.templatesHint}</p>
    </FormDialog>
  );
}

export function TemplatesButton({ first }: { first: TemplateKind }): VNode {
  return (
    <Button look="plain" onClick={(): void => openDialog(<TemplateDialog first={first} />)}>
      {fleetListWords().templates}
    </Button>
  );
}
