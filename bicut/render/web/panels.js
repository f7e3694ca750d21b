// What stands round the picture: pseudocode, quantities, legend and sentence.
import { Chart } from "./chart.js";
import { curveOf } from "./curves.js";
import { make, setText } from "./dom.js";
import { paintArea, paintLink, paintPanel } from "./paint.js";

export class Panels {
  code = make("ol", { class: "code", "aria-label": "Pseudocode", tabindex: 0 });
  quantities = make("ul", { class: "quantities", "aria-label": "Quantities", tabindex: 0 });
  legend = make("div", { class: "legend" });
  caption = make("div", { class: "caption" });
  #keys = make("ul", { class: "shown", "aria-label": "Legend" });
  #title = make("b", { class: "title" });
  #verdict = make("b", { class: "verdict" });
  #sentence = make("span", { class: "sentence" });
  #actions = make("div", { class: "actions", role: "group" });
  #reply = make("p", { class: "reply" });
  #judged = make("b", { class: "verdict" });
  #words = make("div", { class: "words" });
  #reason = make("span", { class: "reason" });
  #more = make("button", { class: "more", onclick: () => this.#openDetail(this.detail.hidden) }, "More");
  #why = make("p", { class: "why" }, make("b", {}, "Why? "), this.#reason, " ", this.#more);
  #spoken = make("div", { class: "shown", role: "status" }, make("p", {}, this.#title, " ", this.#verdict, " ", this.#sentence), this.#reply, this.#why);
  #buttons = make("div", { class: "buttons" });
  #field = make("span");
  detail = make("div", { class: "detail", role: "region", "aria-label": "The reason in full", tabindex: 0, hidden: "" });
  heading = make("h2", { class: "heading" });
  #lines = new Map();
  #opened = ""; // the title of the step whose reason is open

  constructor(stage, light, glossary, motion) {
    Object.assign(this, { stage, light, glossary });
    this.chart = new Chart(glossary, light, () => stage.light(null));
    this.#actions.append(motion.element, this.#field, this.#buttons);
    this.code.addEventListener("click", () => this.code.classList.toggle("open"));
    this.caption.append(this.#words, this.#actions);
    new ResizeObserver(() => this.#scrollToLine()).observe(this.code);
  }

  // Unseen copies of the longest texts hold the room open, so that the picture keeps its size from step to step.
  load(story) {
    const { pseudocode, heading } = story;
    const { frames } = story;
    const outcomesOf = (frame) => Object.values(frame.trial?.outcomes ?? {});
    const hintsOf = ({ quiz }) => [...Object.values(quiz?.replies ?? {}).map(({ text }) => text), quiz?.otherwise].filter(Boolean);
    const pictured = [...frames, ...frames.flatMap(outcomesOf).flatMap(({ frame }) => frame ?? [])];
    Object.assign(this.heading, { textContent: heading, hidden: !heading });
    const letters = (depth) => Math.max(...pseudocode.filter((line) => line.depth === depth).map((line) => line.label.length));
    this.#lines = new Map(
      pseudocode.map(({ label, text, depth }) => {
        const style = `--depth:${depth};--letters:${Math.min(letters(depth), 9)}`;
        return [label, make("li", { style }, make("span", { class: "label" }, label), " ", make("span", {}, ...this.glossary.marked(text)))];
      }),
    );
    this.code.replaceChildren(...this.#lines.values());
    this.code.hidden = !pseudocode.length;
    const longest = (items, size) => items.sort((a, b) => size(b) - size(a)).slice(0, 4);
    const ghost = (tag, ...children) => make(tag, { class: "ghost", "aria-hidden": true }, ...children);
    const texts = frames.flatMap((f) => [f.sentence, f.flow, f.prediction?.question, f.quiz?.question].map((text) => [f, text ?? ""]));
    const sentences = longest(texts, ([f, text]) => f.title.length + text.length + (text === f.sentence ? (f.why?.short.length ?? -40) + 40 : 0)).map(([f, text]) => {
      const why = text === f.sentence && f.why ? [make("p", { class: "why" }, `Why? ${f.why.short} __More__`)] : [];
      return ghost("div", make("p", {}, make("b", { class: "ghost-title" }, f.title), f.prediction ? ` Right. ${text}` : ` ${text}`), ...why);
    });
    const replies = frames.flatMap((f) => longest([...outcomesOf(f).map(({ reply }) => reply), ...hintsOf(f)], (text) => text.length).slice(0, 1).map((text) => [f, text]));
    for (const [f, reply] of replies) {
      const question = make("p", {}, make("b", { class: "ghost-title" }, f.title), ` ${f.quiz?.question ?? f.sentence}`);
      sentences.push(ghost("div", question, make("p", { class: "reply" }, `_Not yet._ ${reply}`)));
    }
    const keysOf = ({ pictures, on }, { pool } = story.grounds[on]) => Object.values(Object.values(pictures)[0]).map((p) => pool[p.legend].map((i) => pool[i]));
    const legends = pictured.flatMap((frame) => keysOf(frame));
    const widest = longest(legends, (keys) => keys.reduce((sum, key) => sum + key.text.length + 7, 0));
    this.#words.replaceChildren(...sentences, this.#spoken);
    this.legend.replaceChildren(...widest.map((keys) => ghost("ul", ...keys.map((key) => this.#key(key)))), this.#keys);
    this.caption.classList.toggle("with-actions", frames.some((f) => f.flow || f.prediction || f.game || f.quiz || f.trial || f.motion));
  }

  show({ line, title, verdict, sentence, why, reply, chart, field, quantities, picture, actions }, refresh) {
    for (const [label, item] of this.#lines) item.ariaCurrent = label === line ? "step" : null;
    this.#write(this.#title, title);
    setText(this.#verdict, (!reply && verdict?.text) || "");
    setText(this.#judged, (reply && verdict?.text) || "");
    const said = reply ? [this.#judged, " ", ...this.glossary.marked(reply)] : [];
    if (this.#reply.dataset.text !== `${verdict?.text} ${reply}`) this.#reply.replaceChildren(...said);
    this.#reply.dataset.text = `${verdict?.text} ${reply}`;
    this.chart.show(chart);
    this.#actions.ariaLabel = actions.length ? "Try it" : "Motion";
    this.#write(this.#sentence, sentence);
    this.#write(this.#reason, why?.short ?? "");
    this.#why.hidden = !why;
    this.glossary.hide();
    const terms = this.glossary.listed([title, sentence, why?.short, ...quantities.map(({ label }) => label)].join(" "));
    this.detail.replaceChildren(make("p", {}, ...this.glossary.marked(why?.full ?? "")), make("ul", {}, ...terms));
    this.#more.hidden = !why?.full && (!terms.length || !this.heading.hidden); // a chapter lists its terms
    this.#openDetail(!this.detail.hidden && Boolean(why) && !this.#more.hidden && this.#opened === title);
    if (this.#field.firstChild !== (field ?? null)) this.#field.replaceChildren(...(field ? [field] : []));
    this.#verdict.dataset.right = this.#judged.dataset.right = Boolean(verdict?.right);
    this.quantities.replaceChildren(...quantities.map((quantity) => this.#quantity(quantity)));
    this.#keys.replaceChildren(...picture.legend.map((key) => this.#key(key)));
    // Buttons are reused, so that the one just pressed keeps the focus.
    while (this.#buttons.children.length > actions.length) this.#buttons.lastChild.remove();
    actions.forEach(({ text, primary, pressed, run }, i) => {
      const button = this.#buttons.children[i] ?? this.#buttons.appendChild(make("button"));
      const onclick = () => (run(), refresh());
      Object.assign(button, { textContent: text, className: primary ? "primary" : "", ariaPressed: pressed ?? null, onclick });
    });
    this.#scrollToLine();
  }

  #write(element, text) {
    if (element.textContent !== text) element.replaceChildren(...this.glossary.marked(text));
  }

  #openDetail(open) {
    this.detail.hidden = !open;
    this.#opened = this.#title.textContent;
    this.#more.ariaExpanded = open;
    setText(this.#more, open ? "Less" : "More");
  }

  #scrollToLine() {
    const line = this.code.querySelector("[aria-current]");
    if (line) this.code.scrollTop = line.offsetTop - (this.code.clientHeight - line.offsetHeight) / 2;
  }

  #quantity({ label, value, strong, arcs }) {
    const item = make("li", { class: strong ? "strong" : "" }, make("span", {}, ...this.glossary.marked(label)), " ", make("b", {}, value));
    if (arcs?.length) {
      item.tabIndex = 0;
      item.onpointerenter = item.onfocus = () => this.light(arcs);
      item.onpointerleave = item.onblur = () => this.stage.light(null);
    }
    return item;
  }

  #key({ text, shade, style, doubled, undirected, tile }) {
    if (!shade && !style) return make("li", { class: "note" }, text);
    const swatch = make("canvas", { width: 160, height: 72, "aria-hidden": true });
    const pen = this.stage.pen(swatch.getContext("2d"));
    pen.ctx.scale(4, 4);
    if (shade) paintArea(pen, { shade, rings: [[[8, 2], [38, 2], [38, 16], [8, 16]]] });
    else if (tile) paintPanel(pen, { box: [18, 2, 38, 16], fill: style, opacity: 0.5, stroke: style, width: 1, corner: 3 });
    else paintLink(pen, { style, doubled, undirected }, curveOf({ x: 0, y: 9, r: 0 }, { x: 40, y: 9, r: 0 }, 0));
    return make("li", {}, swatch, make("span", {}, ...this.glossary.marked(text)));
  }
}
