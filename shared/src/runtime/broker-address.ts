/**
 * A broker's address may hold a password, which must not be printed. A mistyped address is printed too,
 * so this does not rely on its form: all goes that lies between the scheme and the last `@`, and so does a query.
 */
export function withoutCredentials(url: string): string {
  return url.replace(/^(\w+:\/\/)?.*@/s, "$1").replace(/\?.*/s, "");
}

export function isBrokerAddress(url: string): boolean {
  if (!/^(mqtts?|wss?):\/\/./.test(url)) return false;
  try {
    const { username, password } = new URL(url);
    // The MQTT client decodes these, and fails on a stray `%`.
    decodeURIComponent(`${username}:${password}`);
    return true;
  } catch {
    return false;
  }
}
