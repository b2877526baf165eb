/** A broker's address may hold a password, which must not be printed. */
export function withoutCredentials(url: string): string {
  return url.replace(/\/\/[^/]*@/, "//");
}
