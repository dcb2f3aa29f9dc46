// Words what Redis, or the way to it, refuses: the cause, and what would help.
import { type CyclesError, OptionError, ResourceError } from "../errors.js";
import { addressOf, type Endpoint } from "./endpoint.js";

export const IN_CLUSTER_MODE = "is in cluster mode, which --cluster cannot use; give it a single Redis server";
export const IS_REPLICA = "is a read-only replica; give --cluster its primary";
const FORBIDDEN = /NOPERM|ACL failure|user executing the script/;

/** Whether the error is an answer from the server, rather than the lack of one. */
export function isRefusal(error: unknown): boolean {
  return error instanceof Error && error.name === "ReplyError";
}

/** Whether trying again is of no use. */
export function isForbidden(error: Error): boolean {
  return isRefusal(error) && FORBIDDEN.test(error.message);
}

export function explainRefusal({ message }: Error, address: string): CyclesError {
  const redis = `Redis at ${address}`;
  if (/NOAUTH|WRONGPASS|\bAUTH\b/.test(message)) {
    return new OptionError(`${redis} wants another user name or password in --cluster`);
  }
  // A script's refusal ends in its digest and line.
  const reply = message.replace(/\.? script: .*/s, "");
  if (FORBIDDEN.test(message)) {
    const needs = "the user in --cluster needs the keys cycles:*, INFO, @scripting and the data commands";
    return new ResourceError(`${redis} denies a permission (${reply}); ${needs}`);
  }
  if (/\bOOM\b/.test(message)) return new ResourceError(`${redis} is out of memory; raise its maxmemory`);
  if (/CROSSSLOT|MOVED|CLUSTERDOWN|cluster mode/.test(message)) return new ResourceError(`${redis} ${IN_CLUSTER_MODE}`);
  if (/READONLY/.test(message)) return new ResourceError(`${redis} ${IS_REPLICA}`);
  return new ResourceError(`${redis} refused a command: ${reply}`);
}

export function explainConnectionFailure(error: Error, endpoint: Endpoint): CyclesError {
  const address = addressOf(endpoint);
  if (isRefusal(error)) return explainRefusal(error, address);
  const { message, code = "" } = error as NodeJS.ErrnoException;
  const fail = (cause: string, advice: string): CyclesError =>
    new ResourceError(`cannot reach Redis at ${address} (${cause}); ${advice}`);
  if (/SELF_SIGNED|UNABLE_TO_(VERIFY|GET_ISSUER)/.test(code)) {
    return fail(
      "its TLS certificate is from an unknown authority",
      "set NODE_EXTRA_CA_CERTS to the file of that authority's certificate",
    );
  }
  if (code === "ERR_TLS_CERT_ALTNAME_INVALID") {
    return fail("its TLS certificate is for another name", "give --cluster the host name that it is for");
  }
  if (code.includes("CERTIFICATE_REQUIRED")) {
    return fail("it wants a TLS client certificate", "set its tls-auth-clients to no, and use a password");
  }
  if (code.includes("CERT")) return fail(`TLS: ${message}`, "check its certificate");
  const advice = "check --cluster, and that the server is up";
  if (code === "ECONNREFUSED") return fail("connection refused", advice);
  if (/ENOTFOUND|EAI_AGAIN/.test(code)) return fail("no such host", advice);
  return fail(code || message, `${advice} and ${endpoint.tls ? "uses TLS" : "does not want TLS, which is rediss://"}`);
}
