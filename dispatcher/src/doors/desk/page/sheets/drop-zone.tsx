import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import { may } from "../state/session.ts";
import { t } from "../text/words.ts";
import { Empty } from "../ui/states.tsx";
import { openFile } from "./import-dialog.tsx";

const DRAG_EVENTS = ["dragover", "dragleave", "drop"] as const;

/** The whole window takes a dropped file. */
export function DropZone(): VNode | null {
  const [isOver, setOver] = useState(false);
  useEffect((): (() => void) => {
    const onDrag = (event: DragEvent): void => {
      const { type, dataTransfer, relatedTarget } = event;
      if (!dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      if (!may("order.import")) return;
      setOver(type === "dragover" || (type === "dragleave" && relatedTarget !== null));
      if (type === "drop" && dataTransfer.files.length > 0) openFile(dataTransfer.files[0]);
    };
    for (const type of DRAG_EVENTS) addEventListener(type, onDrag);
    return (): void => {
      for (const type of DRAG_EVENTS) removeEventListener(type, onDrag);
    };
  }, []);
  return isOver ? (
    <div class="drop">
      <Empty icon="upload" title={t().sheet.drop} hint={t().sheet.dropHint} />
    </div>
  ) : null;
}
