import type { VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import SignaturePad from "signature_pad";
import { useProofWords } from "./proof-words.ts";

const [WIDTH, HEIGHT] = [480, 240];

interface Props {
  /** What it begins with. */
  signature?: string;
  onSign(signature: string): void;
}

/** Dark on white in either theme, as it will be printed. */
export function SignatureBox(props: Props): VNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const latest = useRef(props);
  latest.current = props;
  useLayoutEffect((): (() => void) => {
    const box = canvas.current as HTMLCanvasElement;
    const pad = new SignaturePad(box, { backgroundColor: "#fff", penColor: "#000", minWidth: 0.9, maxWidth: 2.2 });
    if (props.signature) void pad.fromDataURL(props.signature, { width: WIDTH, height: HEIGHT });
    // The picture keeps its size while the box follows the screen, which may be turned between two strokes.
    pad.addEventListener("beginStroke", (): void => {
      const scale = WIDTH / box.getBoundingClientRect().width;
      box.getContext("2d")?.setTransform(scale, 0, 0, scale, 0, 0);
    });
    pad.addEventListener("endStroke", (): void => latest.current.onSign(box.toDataURL("image/png")));
    // Or a quick stroke counts as a fling, and the next tap only stops it.
    box.addEventListener("touchstart", (event): void => event.preventDefault(), { passive: false });
    box.scrollIntoView({ block: "nearest" });
    return (): void => pad.off();
  }, []);
  const { signHere } = useProofWords();
  return (
    <>
      <p class="quiet">{signHere}</p>
      <canvas ref={canvas} class="signature" width={WIDTH} height={HEIGHT} role="img" aria-label={signHere} />
    </>
  );
}
