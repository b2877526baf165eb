/** The first that fits counts. Their words are kept out of the vocabulary, where they would change the meaning of other headers. */
export const DETAIL_TITLES: [field: "phone" | "contact" | "customer" | "note", title: RegExp][] = [
  ["phone", /phone|\btel\b|mobile|телефон|^тел(?!\p{L})/iu],
  ["contact", /contact|контакт/i],
  ["customer", /^(customer|client|клиент|заказчик|контрагент)([ _]name)?:?$/i],
  ["note", /(?<![a-z])notes?$|comment|remark|instruction|примечани|комментари/i],
];
