import type { Unsigned } from "../../store/agent-store.ts";
import type { CabView, JobView, PastView, PlaceView } from "../view.ts";
import type { AgentLink } from "./agent-link.ts";
import type { SheetProps } from "./sheet.tsx";

/** It holds what the driver saw when tapping, and does not follow the route afterwards. */
export type Question =
  | { kind: "done"; job: JobView; isShort: boolean; now: number }
  | { kind: "all-done"; jobs: JobView[] }
  | { kind: "corrected"; job: PastView }
  | { kind: "undone"; jobs: PastView[] }
  | { kind: "signed"; deliveries: Unsigned[]; hasName?: boolean; onSent?(): void }
  | { kind: "go"; job: JobView }
  | { kind: "skip"; job: JobView; now: number }
  | { kind: "arrived"; place: PlaceView }
  | { kind: "duty"; on: boolean }
  | { kind: "repaired"; wasOffDuty?: boolean }
  | { kind: "breakdown" | "incident" | "closure" };

export type Ask = (question: Question) => void;

export interface ViewProps {
  view: CabView;
  ask: Ask;
}

export type QuestionProps<Kind = Question["kind"]> = Omit<Extract<Question, { kind: Kind }>, "kind"> & SheetLink;

export interface SheetLink extends Pick<AgentLink, "send" | "prove" | "isCutOff"> {
  close: SheetProps["close"];
}
