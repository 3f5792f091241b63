// Runs the engine off the page's thread. The first message is the module, and each later one a request.

interface Exports {
  memory: WebAssembly.Memory;
  warrant_reserve(length: number): void;
  warrant_buffer(): number;
  warrant_call(): number;
}

let engine: Exports;

/** Pointers and lengths arrive as signed numbers. */
function bytesAt(start: number, length: number): Uint8Array<ArrayBuffer> {
  return new Uint8Array(engine.memory.buffer, start >>> 0, length >>> 0);
}

function start(module: ArrayBuffer): void {
  const page = { fill_random: (at: number, length: number): unknown => crypto.getRandomValues(bytesAt(at, length)) };
  engine = new WebAssembly.Instance(new WebAssembly.Module(module), { page }).exports as unknown as Exports;
}

function call(request: string): unknown {
  const bytes = new TextEncoder().encode(request);
  engine.warrant_reserve(bytes.length);
  bytesAt(engine.warrant_buffer(), bytes.length).set(bytes);
  const length = engine.warrant_call();
  return JSON.parse(new TextDecoder().decode(bytesAt(engine.warrant_buffer(), length)));
}

self.onmessage = ({ data }: MessageEvent<ArrayBuffer | string>): void => {
  if (typeof data === "string") self.postMessage(call(data));
  else start(data);
};
