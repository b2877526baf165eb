import type { ComponentChildren, VNode } from "preact";
import { Icon, type IconName } from "./icon.tsx";

interface ButtonProps {
  look?: "primary" | "danger" | "plain";
  icon?: IconName;
  /** The name of a button that shows only its icon. */
  label?: string;
  /** Without it the button submits its form. */
  onClick?(event: Event): unknown;
  disabled?: boolean;
  children?: ComponentChildren;
}

export function Button({ look, icon, label, onClick, disabled, children }: ButtonProps): VNode {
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
