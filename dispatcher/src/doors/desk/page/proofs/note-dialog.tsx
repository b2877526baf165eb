import type { VNode } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { noteArticle } from "../../../note/note-html.ts";
import { NOTE_STYLE } from "../../../note/note-style.ts";
import { call } from "../state/api.ts";
import { useQuery } from "../state/use-query.ts";
import { closeDialog } from "../state/view.ts";
import { boardWords } from "../text/board.ts";
import { language } from "../text/language.ts";
import { proofWords } from "../text/proofs.ts";
import { t } from "../text/words.ts";
import { Button } from "../ui/button.tsx";
import { Dialog } from "../ui/dialog.tsx";
import { Failure, Loading } from "../ui/states.tsx";
import { pictureUrl } from "./picture-dialog.tsx";

/** So that a delivery that is undone while the note is open is not printed. */
const REFRESH_MS = 3000;

/** In a shadow root, so that the desk's styles leave it as it is in a file. `noteArticle` escapes users' text. */
function show(sheet: HTMLElement, html: string): Promise<unknown> {
  const root = sheet.shadowRoot ?? sheet.attachShadow({ mode: "open" });
  const style = new CSSStyleSheet();
  style.replaceSync(NOTE_STYLE);
  root.adoptedStyleSheets = [style];
  root.innerHTML = html;
  return Promise.allSettled([...root.querySelectorAll("img")].map((image): Promise<void> => image.decode()));
}

export function NoteDialog({ order }: { order: string }): VNode {
  const { data, error } = useQuery(() => call("proof.note", { order }), [], REFRESH_MS);
  const sheet = useRef<HTMLDivElement>(null);
  const [loaded, setLoaded] = useState<string>();
  const htmlOf = (now: number): string | undefined =>
    data && noteArticle({ ...data, now }, language.value, (picture): string => pictureUrl(order, picture));
  // Time alone is no reason to load its pictures again.
  const content = htmlOf(0);
  useLayoutEffect((): void => {
    if (data) void show(sheet.current as HTMLElement, htmlOf(data.now) as string).then(() => setLoaded(content));
  }, [content]);
  return (
    <Dialog title={proofWords().note} wide>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: a long paper is scrolled by the keys */}
      <div class="body paper delivery-note" tabIndex={0}>
        <Failure error={error} />
        {!data && !error && <Loading />}
        <div ref={sheet} />
      </div>
      <footer>
        <Button onClick={closeDialog}>{t().back}</Button>
        <Button
          look="primary"
          icon="print"
          disabled={!content || loaded !== content || !!error}
          onClick={(): void => print()}
        >
          {boardWords().paper.print}
        </Button>
      </footer>
    </Dialog>
  );
}
