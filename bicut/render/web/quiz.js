// A question with a number or one of a few choices as its answer.
import { make } from "./dom.js";

export class Quiz {
  #verdict = "";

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
    const { answer } = this.player.frame.quiz;
    const text = given.trim();
    if (text === answer || (text && Number(text) === Number(answer))) this.reveal("Right.");
    else this.#verdict = text ? `It is not ${text}.` : "Type a number first.";
  }

  view() {
    const { title, quiz } = this.player.frame;
    const checks = quiz.choices.map((text) => ({ text, run: () => this.#check(text) }));
    const check = { text: "Check", primary: true, run: () => this.#check(this.field.value) };
    return {
      title,
      verdict: this.#verdict && { right: false, text: this.#verdict },
      sentence: quiz.question,
      picture: this.player.picture("question"),
      quantities: [],
      field: checks.length ? null : this.field,
      actions: [...(checks.length ? checks : [check]), { text: "Reveal", run: () => this.reveal("") }],
    };
  }
}
