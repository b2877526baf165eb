import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { PictureView } from "../../../../features/proofs/proof-views.ts";
import { Step } from "../people/step.tsx";
import { tell } from "../state/actions.ts";
import { call } from "../state/api.ts";
import { today } from "../state/fleet.ts";
import { closeDialog } from "../state/view.ts";
import { joined, moment } from "../text/format.ts";
import { proofWords } from "../text/proofs.ts";
import { Button } from "../ui/button.tsx";
import { Dialog } from "../ui/dialog.tsx";
import { Notice } from "../ui/states.tsx";

export function pictureUrl(order: string, { id }: PictureView): string {
  return `api/v1/picture?${new URLSearchParams({ order, picture: id })}`;
}

export function pictureTitle({ kind, time, truck }: PictureView): string {
  return joined([proofWords().kinds[kind], moment(time, today.value), truck], " · ");
}

export function PictureDialog({
  order,
  pictures,
  first,
}: {
  order: string;
  pictures: PictureView[];
  first: number;
}): VNode {
  const [index, setIndex] = useState(first);
  const [isAsking, setAsking] = useState(false);
  const [picture, words] = [pictures[index], proofWords()];
  const step = (by: number): void => setIndex((index + by + pictures.length) % pictures.length);
  const remove = async (): Promise<void> => {
    await call("proof.remove", { order, picture: picture.id });
    tell(words.removed);
    closeDialog();
  };
  const image = <img class="picture" src={pictureUrl(order, picture)} alt={words.kinds[picture.kind]} />;
  return (
    <Dialog title={pictureTitle(picture)} wide>
      {isAsking ? (
        <Step danger submitLabel={words.remove} submit={remove} back={(): void => setAsking(false)}>
          <p>{words.removeHint}</p>
          {image}
        </Step>
      ) : (
        <>
          <div class="body">
            {picture.standing !== "current" && <Notice tone="warn">{words.standings[picture.standing]}</Notice>}
            {image}
          </div>
          <footer>
            {pictures.length > 1 && <Button onClick={(): void => step(-1)}>{words.previous}</Button>}
            {pictures.length > 1 && <Button onClick={(): void => step(1)}>{words.next}</Button>}
            <a class="button" href={pictureUrl(order, picture)} download="">
              {words.save}
            </a>
            <Button needs="proof.remove" onClick={(): void => setAsking(true)}>
              {words.remove}
            </Button>
          </footer>
        </>
      )}
    </Dialog>
  );
}
