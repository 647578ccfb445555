// What scripts/build-web supplies to the bundler.

declare module "covsat:engine" {
  export interface Engine {
    _covsat_answer(): void;
    FS: {
      mkdir(path: string): void;
      chdir(path: string): void;
      unlink(path: string): void;
      writeFile(path: string, content: string | Uint8Array): void;
      readFile(path: string): Uint8Array<ArrayBuffer>;
    };
  }
  export default function start(hooks: {
    instantiateWasm(imports: WebAssembly.Imports, receive: (instance: WebAssembly.Instance) => void): void;
    showBound(bound: number): void;
    keepSuite(tests: number, cells: Int32Array<ArrayBuffer>): void;
  }): Promise<Engine>;
}

declare module "*.pict" {
  const text: string;
  export default text;
}
