// The model as text, with each error and warning at its line.
import CodeMirror from "codemirror";
import "codemirror/addon/mode/simple";
import { html } from "./dom";

export interface Problem {
  kind: "error" | "warning";
  message: string;
  /** From 1. */
  line?: number;
  column?: number;
}

/** The engine's messages start with "file:line:column: ". */
export function locate(kind: Problem["kind"], text: string, file: string): Problem {
  const place = text.startsWith(file) ? /^(?::(\d+))?(?::(\d+))?: /.exec(text.slice(file.length)) : null;
  if (!place) return { kind, message: text };
  const message = text.slice(file.length + place[0].length).replaceAll(`\n  ${file}:`, "\n  line ");
  return { kind, message, line: Number(place[1]) || undefined, column: Number(place[2]) || undefined };
}

const KEYWORDS = /(?:IF|THEN|ELSE|AND|OR|NOT|IN|LIKE)\b|=>|<=>|&&|\|\|/;

// The formats share enough for one set of colours.
CodeMirror.defineSimpleMode("model", {
  start: [
    { regex: /\s*(?:#(?!.*#\s*$)|\/\/|--).*/, sol: true, token: "comment" },
    { regex: /(?!\s*IF\b)[^:[\]"<#]+(?=:)/, sol: true, token: "def" },
    { regex: /"(?:[^\\"]|\\.)*"/, token: "string" },
    { regex: /\[[^\],]*\]/, token: "def" },
    { regex: KEYWORDS, token: "keyword" },
    { regex: /\w+/, token: null },
  ],
});

export class Editor {
  private readonly view: CodeMirror.Editor;
  private marks: { clear(): void }[] = [];

  constructor(holder: HTMLElement, onEdit: (text: string) => void) {
    this.view = CodeMirror(holder, {
      mode: "model",
      lineNumbers: true,
      lineWrapping: true,
      dragDrop: false,
      screenReaderLabel: "The model",
      extraKeys: { Tab: false, "Shift-Tab": false }, // Tab moves on, as everywhere else
    });
    this.view.on("changes", (_view, changes) => {
      if (changes.some((change) => change.origin !== "setValue")) onEdit(this.view.getValue());
    });
  }

  /** Undo brings back what was there. */
  show(text: string): void {
    if (text !== this.view.getValue()) {
      this.view.setValue(text);
      this.view.scrollTo(0, 0);
    }
    this.view.refresh();
  }

  goTo({ line = 1, column = 1 }: Problem): void {
    this.view.focus();
    this.view.setCursor(line - 1, column - 1);
  }

  mark(problems: Problem[]): void {
    this.view.operation(() => {
      for (const mark of this.marks) mark.clear();
      this.marks = problems.flatMap((problem) => {
        const isFirstOfLine = problems.find(({ line }) => line === problem.line) === problem;
        return this.markOne(problem, isFirstOfLine);
      });
    });
  }

  private markOne({ kind, message, line, column = 1 }: Problem, showsMessage: boolean): { clear(): void }[] {
    if (line === undefined) return [];
    const row = Math.min(line, this.view.lineCount()) - 1;
    // The engine counts characters, and the editor UTF-16 units.
    const text = this.view.getLine(row);
    const start = [...text.slice(0, 2 * column)].slice(0, column - 1).join("").length;
    const length = /^(?:"[^"]*"|\[[^\]]*\]|[^\s,;]+|.?)/.exec(text.slice(start))?.[0].length ?? 0;
    const [from, to] = [CodeMirror.Pos(row, start), CodeMirror.Pos(row, start + length)];
    const underline = this.view.markText(from, to, { className: `marked ${kind}` });
    if (!showsMessage) return [underline];
    // The list below the editor has the rest, which would push the model out of sight.
    const note = html("div", { class: `at-line ${kind}` }, message.split("\n")[0] ?? "");
    return [underline, this.view.addLineWidget(row, note)];
  }
}
