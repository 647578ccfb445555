// The model as a table of parameters, with rules made by choosing.
import { button, html } from "./dom";
import type { Form, Rule, Test } from "./protocol";

function textField(label: string, value: string, placeholder: string, onInput: (text: string) => void): HTMLElement {
  const field = html("input", { type: "text", "aria-label": label, value, placeholder, spellcheck: "false" });
  field.addEventListener("input", () => onInput(field.value));
  return field;
}

function choice(label: string, names: string[], chosen: number, onChoice: (index: number) => void): HTMLElement {
  const field = html("select", { "aria-label": label }, ...names.map((name) => html("option", {}, name)));
  field.selectedIndex = chosen;
  field.addEventListener("change", () => onChoice(field.selectedIndex));
  return field;
}

export class FormView {
  private readonly rules = html("ol", { class: "rules" });

  /** Changes `form` in place, and calls `onEdit` each time. */
  constructor(
    private readonly holder: HTMLElement,
    private readonly form: Form,
    private readonly onEdit: () => void,
  ) {
    this.draw();
  }

  private draw(): void {
    const heading = (text: string) => html("th", { scope: "col" }, text);
    this.holder.replaceChildren(
      html(
        "table",
        { class: "parameters" },
        html("thead", {}, html("tr", {}, heading("Parameter"), heading("Values, with commas between"), html("td"))),
        html("tbody", {}, ...this.form.parameters.map((parameter, place) => this.parameterLine(parameter, place))),
      ),
      button("Add a parameter", () => this.addParameter(), { id: "add-parameter" }),
      html("h3", {}, "Rules"),
      this.rules,
      button("Add a rule", () => this.addRule(), { id: "add-rule" }),
      html("p", { class: "hint" }, "A change here writes the text anew, without its comments."),
    );
    this.drawRules();
  }

  private drawRules(): void {
    this.rules.replaceChildren(...this.form.rules.map((rule, place) => this.ruleLine(rule, place)));
  }

  /** Draws again after a change of shape, and keeps the keyboard where the user goes on. */
  private reshape(focused: string): void {
    this.draw();
    this.holder.querySelector<HTMLElement>(focused)?.focus();
    this.onEdit();
  }

  private addParameter(): void {
    this.form.parameters.push({ name: "", values: [] });
    this.reshape("tbody tr:last-child input");
  }

  private removeParameter(place: number): void {
    this.form.parameters.splice(place, 1);
    // Its rules stay, and ask for another parameter.
    for (const test of this.form.rules.flatMap((rule) => ("text" in rule ? [] : [rule.premise, rule.consequence]))) {
      if (test.parameter === place) Object.assign(test, { parameter: -1, values: [] });
      if (test.parameter > place) test.parameter--;
    }
    this.reshape("#add-parameter");
  }

  private testOf(parameter: number, isNegated: boolean): Test {
    return { parameter, isNegated, values: this.form.parameters[parameter]?.values.slice(0, 1) ?? [] };
  }

  private addRule(): void {
    this.form.rules.push({ premise: this.testOf(0, false), consequence: this.testOf(1, true) });
    this.reshape(".rules > li:last-child select");
  }

  private parameterLine(parameter: Form["parameters"][number], place: number): HTMLElement {
    const change = (fields: Partial<typeof parameter>) => {
      Object.assign(parameter, fields);
      this.drawRules();
      this.onEdit();
    };
    const name = textField(`Name of parameter ${place + 1}`, parameter.name, "Colour", (text) =>
      change({ name: text.trim() }),
    );
    const values = textField(`Values of parameter ${place + 1}`, parameter.values.join(", "), "red, blue", (text) =>
      change({ values: text.split(",").flatMap((value) => value.trim() || []) }),
    );
    const label = `Remove parameter ${place + 1}`;
    const remove = button("×", () => this.removeParameter(place), { "aria-label": label, class: "remove" });
    return html("tr", {}, ...[name, values, remove].map((field) => html("td", {}, field)));
  }

  private ruleLine(rule: Rule, place: number): HTMLElement {
    const label = `Rule ${place + 1}`;
    const edit = (text: string) => {
      Object.assign(rule, { text });
      this.onEdit();
    };
    const remove = () => {
      this.form.rules.splice(place, 1);
      this.reshape("#add-rule");
    };
    const parts =
      "text" in rule
        ? [textField(label, rule.text, "", edit)]
        : [this.testFields(label, "If", rule.premise), this.testFields(label, "then", rule.consequence)];
    const remover = button("×", remove, { "aria-label": `Remove rule ${place + 1}`, class: "remove" });
    return html("li", {}, html("div", { class: "rule" }, html("div", {}, ...parts), remover));
  }

  private testFields(rule: string, word: string, test: Test): HTMLElement {
    const label = `${rule}, ${word.toLowerCase()}`;
    let values = this.valueChoice(label, test);
    const names = this.form.parameters.map((parameter) => parameter.name);
    const parameter = choice(`${label}: parameter`, names, test.parameter, (index) => {
      Object.assign(test, this.testOf(index, test.isNegated));
      const before = values;
      values = this.valueChoice(label, test);
      before.replaceWith(values);
      this.onEdit();
    });
    const verb = choice(`${label}: is or is not`, ["is", "is not"], Number(test.isNegated), (index) => {
      test.isNegated = index === 1;
      this.onEdit();
    });
    return html("div", { class: "test" }, html("span", {}, word), parameter, verb, values);
  }

  private valueChoice(label: string, test: Test): HTMLElement {
    // A value that the parameter has lost stays here, until the user takes it out.
    const offered = [...new Set([...(this.form.parameters[test.parameter]?.values ?? []), ...test.values])];
    const describe = () => test.values.join(" or ") || "choose…";
    const summary = html("summary", { title: `${label}: values` }, describe());
    const boxes = offered.map((value) => {
      const box = html("input", { type: "checkbox" });
      box.checked = test.values.includes(value);
      box.addEventListener("change", () => {
        test.values = offered.filter((one) => (one === value ? box.checked : test.values.includes(one)));
        summary.textContent = describe();
        this.onEdit();
      });
      return html("label", {}, box, value);
    });
    return html("details", { name: "values" }, summary, html("div", {}, ...boxes));
  }
}
