// Node's WebAssembly, whose types TypeScript has only among those of a browser.

export interface Memory {
  buffer: ArrayBuffer;
}

export interface Engine {
  validate(bytes: Uint8Array): boolean;
  Memory: new (size: { initial: number; maximum: number; shared: true }) => Memory;
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object, imports: object) => { exports: Record<string, (...inputs: number[]) => void> };
}
