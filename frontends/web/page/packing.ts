// Bytes as short text: for the engine inside the page, and for a model inside a link.
import type { Bytes } from "./protocol";

export function fromBase64(text: string): Bytes {
  const binary = atob(text.replaceAll("-", "+").replaceAll("_", "/"));
  const bytes = new Uint8Array(binary.length);
  for (let place = 0; place < binary.length; place++) bytes[place] = binary.charCodeAt(place);
  return bytes;
}

/** With the letters that a link can hold as they are. */
export function toBase64(bytes: Bytes): string {
  const binary = Array.from(bytes, (byte) => String.fromCharCode(byte)).join("");
  return btoa(binary).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

export async function pack(text: string): Promise<Bytes> {
  const stream = new Blob([text]).stream().pipeThrough(new CompressionStream("gzip"));
  return new Uint8Array(await new Response(stream).arrayBuffer());
}

export async function unpack(bytes: Bytes, mostBytes = Number.POSITIVE_INFINITY): Promise<Bytes> {
  let count = 0;
  const limit = new TransformStream<Bytes, Bytes>({
    transform(piece, output) {
      count += piece.length;
      if (count > mostBytes) throw new RangeError("too large");
      output.enqueue(piece);
    },
  });
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip")).pipeThrough(limit);
  return new Uint8Array(await new Response(stream).arrayBuffer());
}
