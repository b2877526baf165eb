import "./proof.css";
import { because } from "@haulbid/shared/reasons/reason";
import { asSentence } from "@haulbid/shared/reasons/sentence";
import type { VNode } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import type { PicturesView } from "../proof-view.ts";
import type { DraftPhoto, ProofDraft } from "./proof-draft.ts";
import { shrink } from "./proof-shrinking.ts";
import { SignatureBox } from "./proof-signature.tsx";
import { useProofWords } from "./proof-words.ts";
import { useWords } from "./wording.ts";

export { hasProof, NO_PROOF, type ProofDraft } from "./proof-draft.ts";

const MAX_PHOTOS = 6;

let lastKey = 0;
/** One at a time: a decoded photo takes some 50 MB of an old phone's memory. */
let lastShrunk: Promise<unknown> = Promise.resolve();

function draftPhoto(file: File): DraftPhoto {
  const shrunk = lastShrunk.then((): Promise<string> => shrink(file));
  lastShrunk = shrunk.catch((): void => {});
  return { key: ++lastKey, shrunk };
}

function Preview({ photo, number, remove }: { photo: DraftPhoto; number: number; remove(): void }): VNode {
  const words = useProofWords();
  const [url, setUrl] = useState<string>();
  const [isLarge, setLarge] = useState(false);
  useEffect((): void => void photo.shrunk.then(setUrl, (): void => {}), [photo]);
  return (
    <li class={isLarge ? "enlarged" : undefined}>
      <button type="button" class="preview" aria-expanded={isLarge} onClick={(): void => setLarge(!isLarge)}>
        {url ? <img src={url} alt={words.photo(number)} /> : words.shrinking}
      </button>
      <button type="button" aria-label={`${words.remove}: ${words.photo(number)}`} onClick={remove}>
        {words.remove}
      </button>
    </li>
  );
}

function PhotoButton({ text, camera, take }: { text: string; camera?: boolean; take(files: File[]): void }): VNode {
  const input = useRef<HTMLInputElement>(null);
  const chosen = (): void => {
    const field = input.current as HTMLInputElement;
    take([...(field.files ?? [])]);
    // Or the same file could not be chosen again.
    field.value = "";
  };
  const source = camera ? ({ capture: "environment" } as const) : { multiple: true };
  return (
    <>
      <button type="button" onClick={(): void => input.current?.click()}>
        {text}
      </button>
      <input ref={input} type="file" accept="image/*" hidden {...source} onChange={chosen} />
    </>
  );
}

/** A signature and photos, all optional. */
export function ProofFields({ draft, onChange }: { draft: ProofDraft; onChange(draft: ProofDraft): void }): VNode {
  const [words, { language }] = [useProofWords(), useWords()];
  // Counts the pads, so that a new one is blank. 0 shows none: a finger that scrolls the form must not sign it.
  const [pad, setPad] = useState(draft.signature ? 1 : 0);
  const [problem, setProblem] = useState<{ unreadable: string } | "too-many">();
  const latest = useRef(draft);
  latest.current = draft;
  const change = (changes: Partial<ProofDraft>): void => {
    latest.current = { ...latest.current, ...changes };
    onChange(latest.current);
  };
  const remove = (photo: DraftPhoto): void => change({ photos: latest.current.photos.filter((one) => one !== photo) });
  const take = (files: File[]): void => {
    const room = MAX_PHOTOS - latest.current.photos.length;
    setProblem(files.length > room ? "too-many" : undefined);
    for (const file of files.slice(0, room)) {
      const photo = draftPhoto(file);
      change({ photos: [...latest.current.photos, photo] });
      photo.shrunk.catch((): void => {
        remove(photo);
        setProblem({ unreadable: file.name });
      });
    }
  };
  const newPad = (number: number): void => {
    setPad(number);
    change({ signature: undefined });
  };
  return (
    <fieldset class="field proof">
      <legend>{words.proof}</legend>
      <div class="proof-buttons">
        <button type="button" disabled={pad > 0} onClick={(): void => newPad(1)}>
          {words.addSignature}
        </button>
        <PhotoButton text={words.takePhoto} camera take={take} />
        <PhotoButton text={words.choosePhotos} take={take} />
      </div>
      {problem && (
        <p class="error" role="alert">
          {problem === "too-many"
            ? words.tooMany(MAX_PHOTOS)
            : `${problem.unreadable}: ${asSentence(because("proof.not-a-picture"), language)}`}
        </p>
      )}
      {draft.photos.length > 0 && (
        <ul class="photos">
          {draft.photos.map((photo, index) => (
            <Preview key={photo.key} photo={photo} number={index + 1} remove={(): void => remove(photo)} />
          ))}
        </ul>
      )}
      {pad > 0 && (
        <>
          <SignatureBox key={pad} signature={draft.signature} onSign={(signature): void => change({ signature })} />
          <div class="proof-buttons">
            <button type="button" disabled={!draft.signature} onClick={(): void => newPad(pad + 1)}>
              {words.signAgain}
            </button>
            <button type="button" onClick={(): void => newPad(0)}>
              {words.removeSignature}
            </button>
          </div>
        </>
      )}
    </fieldset>
  );
}

/** For the line about the uplink. */
export function WaitingPictures({ pictures }: { pictures?: PicturesView }): VNode | null {
  const words = useProofWords();
  if (!pictures?.waiting) return null;
  return (
    <b>
      {words.waiting(pictures.waiting)}
      {pictures.needUpgrade && `. ${words.needUpgrade}`}
    </b>
  );
}
