export interface UrlParts {
  readonly scheme: string;
  readonly user: string;
  readonly password: string;
  readonly host: string;
  readonly port: number | undefined;
  readonly path: string;
  readonly query: string;
  readonly fragment: string;
}

/** Puts a URL together. It has one bug, on purpose, of the kind that tests of one value at a time miss. */
export function formatUrl({ scheme, user, password, host, port, path, query, fragment }: UrlParts): string {
  const login = [user, password].filter(Boolean).map(encodeURIComponent).join(":");
  const address = port === undefined ? host : `${host.includes(":") ? `[${host}]` : host}:${port}`;
  const search = query ? `?q=${encodeURIComponent(query)}` : "";
  const hash = fragment ? `#${encodeURIComponent(fragment)}` : "";
  return `${scheme}://${login ? `${login}@` : ""}${address}${encodeURI(path)}${search}${hash}`;
}
