// The page's side of a worker.
import { element } from "./dom";
import { fromBase64, unpack } from "./packing";
import type { FromWorker, NamedFile, Progress, Refusal, Requests, ToWorker } from "./protocol";

export class EngineError extends Error {
  readonly isTooLarge: boolean;

  constructor(refusal: Refusal) {
    super(refusal.error);
    this.isTooLarge = refusal.isTooLarge;
  }
}

/** A request that a later one, or the user, has ended. */
export class Abandoned extends Error {}

let compiled: Promise<WebAssembly.Module> | undefined;
let script: string | undefined;

async function compile(): Promise<WebAssembly.Module> {
  try {
    return await WebAssembly.compile(await unpack(fromBase64(element("engine-code").textContent)));
  } catch (fault) {
    throw new Error(`This browser cannot run covsat; a current Chrome, Edge, Firefox or Safari can. (${fault})`);
  }
}

export function engineCode(): Promise<WebAssembly.Module> {
  compiled ??= compile();
  return compiled;
}

function newWorker(): Worker {
  script ??= URL.createObjectURL(new Blob([element("worker-code").textContent], { type: "text/javascript" }));
  return new Worker(script);
}

/** Does one request at a time: a new one ends the one before. */
export class Engine {
  private worker: Worker | undefined;
  private end: (() => void) | undefined;

  ask<Kind extends keyof Requests>(
    kind: Kind,
    fields: Requests[Kind][0],
    files: NamedFile[] = [],
    onProgress?: (progress: Progress) => void,
  ): Promise<Requests[Kind][1]> {
    this.abandon();
    this.worker ??= newWorker();
    const worker = this.worker;
    return new Promise((resolve, reject) => {
      const settle = () => {
        worker.onmessage = worker.onerror = null;
        this.end = undefined;
      };
      const giveUp = (reason: Error) => {
        settle();
        worker.terminate(); // which also returns its memory
        this.worker = undefined;
        reject(reason);
      };
      this.end = () => giveUp(new Abandoned());
      worker.onerror = (event) => giveUp(new Error(`the engine failed: ${event.message}`));
      worker.onmessage = ({ data }: MessageEvent<FromWorker>) => {
        if ("progress" in data) return onProgress?.(data.progress);
        if ("error" in data && data.isTooLarge) return giveUp(new EngineError(data));
        settle();
        if ("error" in data) reject(new EngineError(data));
        else resolve(data.answer as Requests[Kind][1]);
      };
      engineCode().then(
        (code) => worker.postMessage({ code, request: { ...fields, kind }, files } satisfies ToWorker),
        (fault) => this.worker === worker && giveUp(fault),
      );
    });
  }

  abandon(): void {
    this.end?.();
  }

  close(): void {
    this.abandon();
    this.worker?.terminate();
    this.worker = undefined;
  }
}
