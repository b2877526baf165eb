const MAX_PHOTO_BYTES = 100_000;
const LONGEST_SIDE = 1280;
const QUALITIES = [0.7, 0.5, 0.35];
const SMALLER = 0.75;
/** Base64 takes four letters for three bytes. */
const MAX_URL_LENGTH = (MAX_PHOTO_BYTES * 4) / 3;

async function decoded(file: Blob): Promise<HTMLImageElement> {
  const image = new Image();
  const url = URL.createObjectURL(file);
  try {
    await new Promise((onload, onerror): void => void Object.assign(image, { onload, onerror, src: url }));
    return image;
  } finally {
    URL.revokeObjectURL(url);
  }
}

function drawn(image: HTMLImageElement, longestSide: number): HTMLCanvasElement {
  const scale = Math.min(1, longestSide / Math.max(image.naturalWidth, image.naturalHeight));
  const canvas = document.createElement("canvas");
  canvas.width = Math.max(1, Math.round(image.naturalWidth * scale));
  canvas.height = Math.max(1, Math.round(image.naturalHeight * scale));
  const context = canvas.getContext("2d") as CanvasRenderingContext2D;
  // What is transparent would turn black in a JPEG.
  context.fillStyle = "#fff";
  context.fillRect(0, 0, canvas.width, canvas.height);
  context.imageSmoothingQuality = "high";
  context.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas;
}

/** A small JPEG as a data URL. Drawing it anew turns it upright and drops its EXIF. Rejects if it is no picture. */
export async function shrink(file: Blob): Promise<string> {
  const image = await decoded(file);
  for (let side = LONGEST_SIDE; ; side *= SMALLER) {
    const canvas = drawn(image, side);
    for (const quality of QUALITIES) {
      const url = canvas.toDataURL("image/jpeg", quality);
      if (url.length <= MAX_URL_LENGTH) return url;
    }
  }
}
