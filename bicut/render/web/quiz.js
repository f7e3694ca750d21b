// A question with a number or one of a few choices as its answer.
import { make } from "./dom.js";

export class Quiz {
  #verdict = "";
  #hint = "";

  /**
   * @param {{ frame: { title: string, quiz: import("./story.js").Quiz }, picture(kind: string): object, refresh(): void }} player
   * @param {(praise: string) => void} reveal
   */
  constructor(player, reveal) {
    this.player = player;
    this.reveal = reveal;
    this.field = make("input", { class: "answer", inputmode: "decimal", "aria-label": "Your answer" });
    this.field.addEventListener("keydown", ({ key }) => {
      if (key !== "Enter") return;
      this.#check(this.field.value);
      player.refresh();
    });
  }

  /** @param {string} given */
  #check(given) {
    const { answer, choices, replies, otherwise } = this.player.frame.quiz;
    const text = given.trim();
    const isGiven = (/** @type {string} */ one) => text === one || (text !== "" && Number(text) === Number(one));
    const reply = Object.entries(replies).find(([one]) => isGiven(one))?.[1];
    if (isGiven(answer) || reply?.right) return this.reveal(reply?.text ? `Right. ${reply.text}` : "Right.");
    const readable = choices.length > 0 || (text !== "" && !Number.isNaN(Number(text)));
    this.#hint = readable ? (reply?.text ?? otherwise) : "";
    this.#verdict = !readable ? "Type a number first." : choices.length ? `Not “${text}”.` : `It is not ${text}.`;
  }

  view() {
    const { title, quiz } = this.player.frame;
    const checks = quiz.choices.map((text) => ({ text, run: () => this.#check(text) }));
    const check = { text: "Check", primary: true, run: () => this.#check(this.field.value) };
    return {
      title,
      verdict: this.#verdict && { right: false, text: this.#verdict },
      line: null,
      sentence: quiz.question,
      reply: this.#hint,
      picture: this.player.picture("question"),
      quantities: [],
      field: checks.length ? null : this.field,
      actions: [...(checks.length ? checks : [check]), { text: "Reveal", run: () => this.reveal("") }],
    };
  }
}
