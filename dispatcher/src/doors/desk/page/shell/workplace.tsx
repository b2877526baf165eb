import type { VNode } from "preact";
import { useEffect } from "preact/hooks";
import { Board } from "../board/board.tsx";
import { MapView } from "../map/map-view.tsx";
import { OrderForm } from "../orders/order-form.tsx";
import { OrderPanel } from "../orders/order-panel.tsx";
import { CloseRoadForm } from "../roads/close-road-form.tsx";
import { DropZone } from "../sheets/drop-zone.tsx";
import { toast } from "../state/actions.ts";
import { discarding } from "../state/drafts.ts";
import { followFleet, link } from "../state/fleet.ts";
import { useGround } from "../state/ground.ts";
import { dialog, showsBoard, subject } from "../state/view.ts";
import { sentence } from "../text/reasons.ts";
import { t } from "../text/words.ts";
import { TruckTimeline } from "../trucks/timeline.tsx";
import { TruckPanel } from "../trucks/truck-panel.tsx";
import { DiscardQuestion } from "../ui/dialog.tsx";
import { Notice } from "../ui/states.tsx";
import { TodaysFigures } from "./figures.tsx";
import { takeShortcut } from "./shortcuts.ts";
import { Sidebar } from "./sidebar.tsx";
import { StageSwitch } from "./stage-switch.tsx";
import { TopBar } from "./top-bar.tsx";

function SubjectPanel(): VNode | null {
  const shown = subject.value;
  switch (shown?.kind) {
    case "order":
      return <OrderPanel key={shown.id} id={shown.id} />;
    case "truck":
      return <TruckPanel key={shown.id} id={shown.id} />;
    case "new-order":
      return <OrderForm />;
    case "close-road":
      return <CloseRoadForm />;
    default:
      return null;
  }
}

function Messages(): VNode {
  const shown = toast.value;
  return (
    <div class="messages" aria-live="polite">
      {link.value === "lost" && <Notice tone="bad">{t().linkLost}</Notice>}
      {shown?.kind === "done" && <Notice tone="good">{shown.text}</Notice>}
      {shown?.kind === "failed" && <Notice tone="bad">{sentence(shown.why)}</Notice>}
    </div>
  );
}

export function Workplace(): VNode {
  useEffect(followFleet, []);
  useEffect((): (() => void) => {
    addEventListener("keydown", takeShortcut);
    return (): void => removeEventListener("keydown", takeShortcut);
  }, []);
  useGround();
  const truck = subject.value?.kind === "truck" ? subject.value.id : undefined;
  return (
    <div class={`workplace link-${link.value}`}>
      <TopBar />
      <Sidebar />
      <SubjectPanel />
      <main>
        {!showsBoard.value && <TodaysFigures />}
        <StageSwitch />
        {showsBoard.value ? <Board /> : <MapView />}
        {truck !== undefined && !showsBoard.value && <TruckTimeline key={truck} id={truck} />}
        <Messages />
      </main>
      <DropZone />
      {dialog.value}
      {discarding.value && <DiscardQuestion leave={discarding.value} />}
    </div>
  );
}
