import type { VNode } from "preact";
import { picker, STAGES, type Stage, stage } from "../state/view.ts";
import { boardWords } from "../text/board.ts";

function choose(name: Stage): void {
  stage.value = name;
}

/** While a form takes the clicks on the map, the map stays. */
export function StageSwitch(): VNode | null {
  if (picker.value) return null;
  return (
    <div class="stage-switch">
      <div>
        {STAGES.map(
          (name): VNode => (
            <button key={name} type="button" aria-pressed={name === stage.value} onClick={(): void => choose(name)}>
              {boardWords().views[name]}
            </button>
          ),
        )}
      </div>
    </div>
  );
}
