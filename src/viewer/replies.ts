// The forms of the server's answers.
import { ARRAYS_HEADER } from "./protocol.ts";

export interface Reply {
  status?: number;
  headers: Record<string, string>;
  body: (string | Uint8Array)[];
}

export const text = (type: string, body: string): Reply => ({
  headers: { "Content-Type": `${type}; charset=utf-8` },
  body: [body],
});
export const refusal = (status: number, reason: string): Reply => ({ ...text("text/plain", reason), status });
export const json = (value: unknown): Reply => text("application/json", JSON.stringify(value));
export const bytes = (...body: Uint8Array[]): Reply => ({
  headers: { "Content-Type": "application/octet-stream" },
  body,
});

/** Numbers go as f32. */
export function arrays(named: object): Reply {
  const entries = Object.entries<Float64Array | Int32Array>({ ...named });
  const parts = entries.map(([, values]) => (values instanceof Int32Array ? values : new Float32Array(values)));
  const reply = bytes(
    ...parts.map(({ buffer, byteOffset, byteLength }) => new Uint8Array(buffer, byteOffset, byteLength)),
  );
  reply.headers[ARRAYS_HEADER] = JSON.stringify(entries.map(([name, { length }]) => [name, length]));
  return reply;
}
