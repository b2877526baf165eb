import type { ComponentChildren, VNode } from "preact";
import type { CommandName } from "../../../../features/table.ts";
import { may } from "../state/session.ts";
import { Icon, type IconName } from "./icon.tsx";

interface ButtonProps {
  look?: "primary" | "danger" | "plain";
  icon?: IconName;
  /** The name of a button that shows only its icon. */
  label?: string;
  /** Without it the button submits its form. */
  onClick?(event: Event): unknown;
  disabled?: boolean;
  /** The command that it leads to. An operator who may not give that does not see the button. */
  needs?: CommandName;
  children?: ComponentChildren;
}

export function Button({ look, icon, label, onClick, disabled, needs, children }: ButtonProps): VNode | null {
  if (needs && !may(needs)) return null;
  return (
    <button
      type={onClick ? "button" : "submit"}
      class={`button ${look ?? ""} ${label ? "square" : ""}`}
      aria-label={label}
      title={label}
      disabled={disabled}
      onClick={onClick}
    >
      {icon && <Icon name={icon} />}
      {children}
    </button>
  );
}
