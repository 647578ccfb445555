// Tells what the files are that a user opens or drops: a model, CASA's constraints, or a suite.
import { type Draft, fileName, filesOf, jobOf, MOST_MODEL_BYTES } from "./draft";
import { Engine } from "./engine";
import type { NamedFile } from "./protocol";

const MOST_SUITE_BYTES = 100_000_000;
const SUITE_ENDINGS = /\.(csv|tsv|xlsx|json|md)$/i;

export interface Opened {
  model?: { name: string; text: string };
  constraints?: string;
  suite?: NamedFile;
}

const reader = new Engine();

export async function identify(files: File[], draft: Draft): Promise<Opened> {
  const opened: Opened = {};
  const keep = <Part extends keyof Opened>(part: Part, value: Opened[Part]) => {
    if (opened[part] !== undefined) throw new Error(`Open one ${part === "suite" ? "suite" : "model"} at a time.`);
    opened[part] = value;
  };
  for (const file of files) {
    const name = fileName(file.name);
    const isSuiteByName = SUITE_ENDINGS.test(name);
    if (file.size > (isSuiteByName ? MOST_SUITE_BYTES : MOST_MODEL_BYTES))
      throw new Error(`${name} is too large for a browser. Use the covsat program.`);
    // It must not take the place of the model that it is held against.
    const isTaken = filesOf(draft).some((own) => own.name === name);
    const given = { name: isTaken ? `new ${name}` : name, content: new Uint8Array(await file.arrayBuffer()) };
    const read = isSuiteByName
      ? undefined
      : await reader.ask("decode", { ...jobOf(draft), file: given.name }, [...filesOf(draft), given]);
    if (!read || read.isSuite) keep("suite", given);
    else if (/\.(constraints|cons)$/i.test(name)) keep("constraints", read.text);
    else keep("model", { name, text: read.text });
  }
  return opened;
}

/** Makes the whole page take dropped files. */
export function acceptDrops(onFiles: (files: File[]) => void): void {
  const highlight = (isOver: boolean) => document.body.classList.toggle("dropping", isOver);
  addEventListener("dragover", (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    highlight(true);
  });
  addEventListener("dragleave", (event) =>
    highlight(event.relatedTarget !== null && document.body.matches(".dropping")),
  );
  addEventListener("drop", (event) => {
    highlight(false);
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    onFiles([...event.dataTransfer.files]);
  });
}
