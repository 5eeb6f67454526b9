// One request, through the proxy that the environment names.
import { InputError } from "../errors.ts";

/** A failure that another try would not mend. */
export class LastingError extends Error {}

/** A server that is busy may say how many seconds to wait. */
export class BusyError extends Error {
  retryAfter = 0;
}

/** As curl reads them: the first that is set, in lower case or upper, with or without "http://". */
function proxyFrom(...names: string[]): string {
  const name = names.flatMap((each) => [each, each.toUpperCase()]).find((each) => process.env[each]);
  if (name === undefined) return "";
  const value = process.env[name] as string;
  const address = value.includes("://") ? value : `http://${value}`;
  if (/^https?:/i.test(address) && URL.canParse(address)) return address;
  // The value is not shown, since it may hold a password.
  throw new InputError(`${name} is not the address of an HTTP proxy. Write it as http://host:port, or unset it.`);
}

function statusError(status: number, text: string, retryAfter: string | null): Error {
  const message = `the server answered ${status} ${text}`;
  if (status < 500 && status !== 408 && status !== 429) return new LastingError(message);
  return Object.assign(new BusyError(message), { retryAfter: Number(retryAfter) || 0 });
}

/** Gives up after `patience` seconds of silence. */
export async function fetchBytes(address: string, most: number, patience: number): Promise<Buffer> {
  // Node's own fetch takes no notice of proxies.
  const { fetch, EnvHttpProxyAgent } = await import("undici");
  const dispatcher = new EnvHttpProxyAgent({
    httpProxy: proxyFrom("http_proxy", "all_proxy"),
    httpsProxy: proxyFrom("https_proxy", "all_proxy", "http_proxy"),
  });
  const controller = new AbortController();
  const silence = setTimeout(() => controller.abort(new Error(`no answer for ${patience} s`)), 1000 * patience);
  try {
    const response = await fetch(address, { signal: controller.signal, dispatcher });
    if (!response.ok) throw statusError(response.status, response.statusText, response.headers.get("retry-after"));
    const chunks: Uint8Array[] = [];
    let size = 0;
    for await (const chunk of response.body ?? []) {
      silence.refresh();
      chunks.push(chunk);
      size += chunk.length;
      if (size > most) throw new LastingError(`it is longer than the ${most} bytes expected`);
    }
    return Buffer.concat(chunks);
  } finally {
    clearTimeout(silence);
    controller.abort();
    await dispatcher.destroy();
  }
}
