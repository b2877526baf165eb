/** The first that fits counts. Their words are kept out of the vocabulary, where they would change the meaning of other headers. */
export const DETAIL_TITLES: [field: "phone" | "contact" | "customer" | "note", title: RegExp][] = [
  ["phone", /phone|\btel\b|mobile|telefon|телефон|^тел(?!\p{L})/iu],
  ["contact", /contact|kontakt|ansprechpartner|контакт/i],
  ["customer", /^(customer|client|kunden?|клиент|заказчик|контрагент)([ _]?name)?:?$/i],
  ["note", /(?<![a-z])notes?$|comment|remark|instruction|bemerkung|hinweis|notiz|примечани|комментари/i],
];

export function detailTitled(header: string): (typeof DETAIL_TITLES)[number][0] | undefined {
  return DETAIL_TITLES.find(([, title]): boolean => title.test(header))?.[0];
}
