// A table of any size. Only the cells in view exist, so its size costs nothing.
import { html, number } from "./dom";
import type { Sheet } from "./protocol";

const ROW_PIXELS = 28; // as in page.css
const WIDEST_COLUMN_PIXELS = 320;
const TALLEST_PIXELS = 8_000_000; // browsers cut off an element at about twice this

export class Grid {
  private readonly table = html("table", { "aria-label": "The tests" });
  private readonly extent = html("div", {}, this.table);
  private readonly ruler = html("canvas").getContext("2d");
  private sheet: Sheet | undefined;
  private invalid = new Set<number>();
  /** Where each column starts, and where the last one ends. */
  private edges: number[] = [];

  constructor(private readonly scroller: HTMLElement) {
    if (this.ruler) this.ruler.font = "bold 13px system-ui, sans-serif";
    scroller.append(this.extent);
    scroller.addEventListener("scroll", () => this.draw());
    new ResizeObserver(() => this.draw()).observe(scroller);
  }

  /** `invalid` rows count from 1. */
  show(sheet: Sheet | undefined, invalid: number[] = []): void {
    this.sheet = sheet;
    this.invalid = new Set(invalid);
    this.edges = [0];
    let edge = 0;
    sheet?.longest.forEach((longest, column) => {
      const name = sheet.cells[sheet.header * sheet.longest.length + column] ?? 0;
      edge += Math.max(...[name, longest].map((text) => this.widthFor(sheet.texts[text] ?? "")));
      this.edges.push(edge);
    });
    this.extent.style.width = `${this.numbersWidth() + edge}px`;
    this.extent.style.height = `${Math.min(TALLEST_PIXELS, (this.rows() + 1) * ROW_PIXELS)}px`;
    this.table.ariaRowCount = String(this.rows() + 1);
    this.table.ariaColCount = String(this.edges.length);
    this.scroller.hidden = !sheet;
    this.scroller.scrollTo(0, 0);
    this.draw();
  }

  private widthFor(text: string): number {
    if (!this.ruler) return WIDEST_COLUMN_PIXELS;
    return Math.min(WIDEST_COLUMN_PIXELS, 22 + Math.ceil(this.ruler.measureText(text).width));
  }

  private rows(): number {
    return this.sheet ? this.sheet.cells.length / this.sheet.longest.length - this.sheet.header - 1 : 0;
  }

  private numbersWidth(): number {
    return 24 + 8 * number(this.rows()).length;
  }

  private draw(): void {
    const { sheet, scroller, edges } = this;
    if (!sheet || scroller.clientHeight === 0) return;
    const fitting = Math.max(1, Math.floor(scroller.clientHeight / ROW_PIXELS) - 1);
    const scrolled = scroller.scrollTop / Math.max(1, this.extent.offsetHeight - scroller.clientHeight);
    const top = Math.round(Math.min(1, scrolled) * Math.max(0, this.rows() - fitting));
    const left = Math.max(
      0,
      edges.findLastIndex((edge) => edge <= scroller.scrollLeft),
    );
    const widthOf = (column: number) => (edges[column + 1] ?? 0) - (edges[column] ?? 0);
    const columns: number[] = [];
    for (let column = left; column + 1 < edges.length; column++) {
      if ((edges[column] ?? 0) > scroller.scrollLeft + scroller.clientWidth) break;
      columns.push(column);
    }

    const line = (row: number) => {
      const cells = columns.map((column) => {
        const text = sheet.texts[sheet.cells[(sheet.header + row) * sheet.longest.length + column] ?? 0] ?? "";
        return html(row === 0 ? "th" : "td", { title: text, "aria-colindex": column + 2 }, text);
      });
      const skipped = html("td", { class: "skipped", "aria-hidden": "true" });
      const made = html("tr", { "aria-rowindex": row + 1 }, html("th", {}, row ? number(row) : "#"), skipped, ...cells);
      if (this.invalid.has(row)) made.className = "invalid";
      return made;
    };
    const widths = [this.numbersWidth(), edges[left] ?? 0, ...columns.map(widthOf)];
    const rows = Array.from({ length: Math.min(fitting, this.rows() - top) }, (_, offset) => line(top + offset + 1));
    this.table.style.width = `${widths.reduce((sum, width) => sum + width)}px`;
    this.table.replaceChildren(
      html("colgroup", {}, ...widths.map((width) => html("col", { style: `width: ${width}px` }))),
      html("thead", {}, line(0)),
      html("tbody", {}, ...rows),
    );
  }
}
