import type { VNode } from "preact";

const PATHS = {
  navigate: "M4 11l16-7-7 16-2-7z",
  done: "M4 13l5 5L20 7",
  call: "M5 4h4l2 5-2.5 1.5a11 11 0 005 5L15 13l5 2v4a2 2 0 01-2 2A16 16 0 013 6a2 2 0 012-2z",
  breakdown: "M12 4l9 16H3zM12 10v4M12 17v.1",
  closure: "M12 3a9 9 0 100 18 9 9 0 000-18zM7.5 12h9",
  incident: "M4 5h16v11H10l-4 4v-4H4zM8 9h8M8 12h5",
  duty: "M12 3v9M7 6.5a8 8 0 1010 0",
  theme: "M19 14.5A8 8 0 019.5 5a8 8 0 109.5 9.5z",
};

export type IconName = keyof typeof PATHS;

export function Icon({ name }: { name: IconName }): VNode {
  return (
    <svg viewBox="0 0 24 24" aria-hidden="true">
      <path d={PATHS[name]} />
    </svg>
  );
}
