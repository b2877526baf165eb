import type { Phrases } from "./phrase.ts";

/** Why a signature or a photo is not taken, or not found. */
export const PROOFS = {
  "proof.not-a-picture": {
    en: "That file is not a picture that can be read. Take a photo, or choose a JPEG or PNG.",
    ru: "Этот файл не читается как изображение. Сделайте снимок или выберите JPEG или PNG.",
  },
  "proof.too-large": {
    en: "A picture may have at most {kb} kB. Send a smaller one.",
    ru: "Изображение не может быть больше {kb} кБ. Отправьте изображение поменьше.",
  },
  "proof.too-many-pixels": {
    en: "A picture may have at most {most} pixels a side. Send a smaller one.",
    ru: "Сторона изображения не может быть больше {most} пикс. Отправьте изображение поменьше.",
  },
  "proof.no-such-job": {
    en: "That job is no longer on this truck, so no picture can be added to it. Look at the route again.",
    ru: "Этого задания у машины больше нет, и добавить к нему изображение нельзя. Посмотрите маршрут ещё раз.",
  },
  "proof.unit-full": {
    en: "The unit has no room: {mb} MB of pictures wait to be sent. Remove the signature and photos to go on, and keep proof on paper or in the phone.",
    ru: "В бортовом блоке нет места: отправки ждут {mb} МБ изображений. Чтобы продолжить, уберите подпись и фото, а подтверждение сохраните на бумаге или в телефоне.",
  },
} as const satisfies Phrases;
