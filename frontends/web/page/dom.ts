// Elements are made only here, from nodes and plain strings, so that users' text can never become markup.

type Child = Node | string;
type Attributes = Record<string, string | number>;

export function element<Kind extends HTMLElement = HTMLElement>(id: string): Kind {
  const found = document.getElementById(id);
  if (!found) throw new Error(`the page has no #${id}`);
  return found as Kind;
}

function fill<Made extends Element>(made: Made, attributes: Attributes, children: Child[]): Made {
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, String(value));
  made.append(...children);
  return made;
}

export function html<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  return fill(document.createElement(tag), attributes, children);
}

export function svg<Tag extends keyof SVGElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): SVGElementTagNameMap[Tag] {
  return fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

export function button(label: string, onClick: () => void, attributes: Attributes = {}): HTMLButtonElement {
  const made = html("button", { type: "button", ...attributes }, label);
  made.addEventListener("click", onClick);
  return made;
}

/** The first of `items`, and how many of `total` are left out. */
export function shortList(items: string[], total = items.length): HTMLElement {
  const shown = items.slice(0, 200).map((item) => html("li", {}, item));
  if (total > shown.length) shown.push(html("li", {}, `and ${number(total - shown.length)} more`));
  return html("ul", { class: "list", tabindex: 0 }, ...shown);
}

/** Makes the tabs of a tab list work by click and by arrow key. Returns a way to choose one. */
export function tabs(list: HTMLElement, onChoice: (id: string) => void): (id: string) => void {
  const all = [...list.querySelectorAll<HTMLElement>("[role=tab]")];
  const choose = (id: string) => {
    for (const tab of all) {
      tab.ariaSelected = String(tab.id === id);
      tab.tabIndex = tab.id === id ? 0 : -1;
      element(tab.getAttribute("aria-controls") ?? "").hidden = tab.id !== id;
    }
    onChoice(id);
  };
  all.forEach((tab, place) => {
    tab.addEventListener("click", () => choose(tab.id));
    tab.addEventListener("keydown", ({ key }) => {
      const step = key === "ArrowRight" ? 1 : key === "ArrowLeft" ? -1 : 0;
      const next = all[(place + step + all.length) % all.length];
      if (step === 0 || !next) return;
      next.focus();
      choose(next.id);
    });
  });
  return choose;
}

let toastTimer = 0;

/** A message that goes by itself. */
export function toast(message: string): void {
  element("toast").textContent = message;
  clearTimeout(toastTimer);
  toastTimer = setTimeout(() => element("toast").replaceChildren(), 3000 + 50 * message.length);
}

export function number(count: number): string {
  return count.toLocaleString("en-US");
}

export function counted(count: number, noun: string): string {
  return `${number(count)} ${noun}${count === 1 ? "" : "s"}`;
}

/** Rounded down, so that a suite with a gap never shows as 100%. */
export function percent(part: number, whole: number): string {
  return `${Math.floor((1000 * part) / Math.max(1, whole)) / 10}%`;
}
