// Reads the URL of --cluster. The client never sees it, so that there is one reading of what it says, TLS included.
import { isIP } from "node:net";
import { OptionError } from "../errors.js";

export interface Endpoint {
  host: string;
  port: number;
  db: number;
  username: string;
  password: string;
  tls?: { servername?: string };
}

export function endpointOf(url: string): Endpoint {
  const parsed = URL.canParse(url) ? new URL(url) : undefined;
  // A password with an unescaped / ? or # spills out of its place, and part of it would pass for the host.
  const isSound = parsed?.hostname && /^rediss?:$/.test(parsed.protocol) && /^(\/\d*)?$/.test(parsed.pathname);
  if (!isSound || /[?#]|%(?![0-9a-f]{2})/i.test(url)) {
    throw new OptionError(
      "--cluster takes redis://[USER:PASSWORD@]HOST[:PORT][/DB], with the password percent-encoded",
    );
  }
  const host = parsed.hostname.replace(/^\[|\]$/g, "");
  return {
    host,
    port: Number(parsed.port || 6379),
    db: Number(parsed.pathname.slice(1)),
    username: decode(parsed.username, "user name"),
    password: decode(parsed.password, "password"),
    // TLS allows no address as a server name.
    tls: parsed.protocol === "rediss:" ? { servername: isIP(host) ? undefined : host } : undefined,
  };
}

/** The host and port: all of a URL that may be shown. */
export function addressOf({ host, port }: Endpoint): string {
  return `${host.includes(":") ? `[${host}]` : host}:${port}`;
}

function decode(text: string, what: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    throw new OptionError(
      `the ${what} in --cluster has a percent escape that is not UTF-8; write % itself as %25, and é as %C3%A9`,
    );
  }
}
