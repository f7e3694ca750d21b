// The QR code of presenter mode. room.py makes one for each step, and this shows the current one.
import { make, setText } from "../render/web/dom.js";

/**
 * @typedef {{address: string, origin: string}} Asked
 * @typedef {{link: string, rows: string[]}} Code
 * @typedef {{request: Asked, problem?: string, origins?: string[], origin?: string, codes?: Code[]}} Invitation
 * @typedef {object} Presenter
 * @property {HTMLElement} root
 * @property {{present: HTMLElement}} controls
 * @property {{view: string | null, predicting: boolean}} modes
 * @property {boolean} presenting
 * @property {number} index
 */

const QUIET_MODULES = 4; // the margin that a scanner needs

export class Room {
  /** @type {Invitation | null} */
  invitation = null;
  /** @type {(request: Asked | null) => void} */
  ask = () => {};
  #open = false;
  #asked = "null";
  #origin = "";
  #button = make("button", { title: "Open this step on phones (Q)", onclick: () => this.toggle() }, "QR code");
  #heading = make("b");
  #code = make("canvas", { role: "img", "aria-label": "QR code of the link below" });
  #link = make("p", { class: "link" });
  #problem = make("p", { role: "alert" });
  #origins = make("select", { onchange: () => this.#chooseOrigin() });
  #networks = make("label", {}, "Network ", this.#origins);
  #panel = make("div", { class: "room" }, this.#heading, this.#code, this.#link, this.#problem, this.#networks);

  /** @param {Presenter} player */
  constructor(player) {
    this.player = player;
    player.controls.present.before(this.#button);
    player.root.querySelector(".layout")?.append(this.#panel);
  }

  toggle() {
    this.#open = !this.#open;
    this.update();
  }

  update() {
    const { presenting, root, index } = this.player;
    this.#open &&= presenting;
    this.#button.hidden = !presenting;
    this.#button.ariaPressed = String(this.#open);
    this.#panel.hidden = !this.#open;
    root.classList.toggle("with-room", this.#open);
    const request = this.#open ? { address: this.#address(), origin: this.#origin } : null;
    if (JSON.stringify(request) !== this.#asked) {
      this.#asked = JSON.stringify(request);
      this.ask(request);
    }
    if (!request) return;
    const { address, origin } = this.invitation?.request ?? {};
    this.#show(address === request.address && origin === request.origin ? this.invitation : null, index);
  }

  /** With Predict in the link, a phone does not give away the answer to the question on the screen. */
  #address() {
    const url = new URL(location.pathname + location.search, location.origin);
    const { view, predicting } = this.player.modes;
    for (const name of ["g", "step", "picture", "predict"]) url.searchParams.delete(name);
    if (view) url.searchParams.set("picture", view);
    if (predicting) url.searchParams.set("predict", "1");
    return url.href;
  }

  #chooseOrigin() {
    this.#origin = this.#origins.value;
    this.player.root.focus({ preventScroll: true });
    this.update();
  }

  /**
   * @param {Invitation | null} invitation
   * @param {number} index
   */
  #show(invitation, index) {
    const { problem = "", origins = [], origin = "", codes = [] } = invitation ?? {};
    const code = codes[index] ?? codes[0];
    setText(this.#heading, code ? "Scan to open this step" : problem ? "No code for phones" : "Making the code…");
    setText(this.#problem, problem);
    setText(this.#link, code?.link ?? "");
    this.#networks.hidden = origins.length < 2;
    this.#origins.replaceChildren(...origins.map((one) => new Option(new URL(one).host, one, false, one === origin)));
    this.#code.hidden = !code;
    if (code) paintCode(this.#code, code.rows);
  }
}

/**
 * One pixel a module, and dark on light in either theme, since not every scanner reads the reverse.
 * @param {HTMLCanvasElement} canvas
 * @param {string[]} rows
 */
function paintCode(canvas, rows) {
  canvas.width = canvas.height = rows.length + 2 * QUIET_MODULES;
  const ctx = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
  ctx.fillStyle = "white";
  ctx.fillRect(0, 0, canvas.width, canvas.height);
  ctx.fillStyle = "black";
  for (const [y, row] of rows.entries()) {
    for (const dark of row.matchAll(/1/g)) ctx.fillRect(QUIET_MODULES + dark.index, QUIET_MODULES + y, 1, 1);
  }
}
