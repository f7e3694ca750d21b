// The board as a Streamlit component. It sends each action again until the server has taken it.
import { saveFile } from "../../render/web/dom.js";
import { createBoard } from "../../render/web/stages/board.js";
import { listenForBoardKeys } from "../../render/web/stages/keys.js";
import { Room } from "../room.js";

/**
 * @typedef {import("../../render/web/stages/stages.js").Action & { number: number }} Numbered
 * @typedef {object} StagesData see board.py
 * @property {string} nodes names the graph's list of nodes, to which an action's numbers refer
 * @property {[string, number]} done the sender and the number of the last action that was taken
 * @property {string} id of the screen
 * @property {string} screen
 * @property {string} slider its id
 * @property {string} family the same for sliders that differ only by a weight that was typed
 * @property {import("../../render/web/stages/stages.js").Choices} choices
 * @property {import("../../render/web/stages/stages.js").Lever[]} levers
 * @property {{ id: string, name: string, base64: string } | null} file
 * @property {import("../room.js").Invitation | null} room
 *
 * @typedef {object} StagesComponent
 * @property {ShadowRoot} parentElement
 * @property {{ vis: string, look: unknown, leads: Record<string, string> }} data
 * @property {(name: string, value: unknown) => void} setStateValue
 *
 * @typedef {Window & { bicutStages?: StagesHost, bicutParcels?: Record<string, { id: string, content: any }> }} StagesTab
 */

const CHART_HEIGHT = 96; // as in chart.py
const LEAST_BOARD_HEIGHT = 600;
const STACKED_WIDTH = 760; // as in stages.css

/**
 * Streamlit may rebuild the component. One board then moves into the new one.
 * @param {StagesComponent} component
 */
export default function (component) {
  const tab = /** @type {StagesTab} */ (window);
  tab.bicutStages ??= new StagesHost(component);
  tab.bicutStages.follow(component);
}

class StagesHost {
  sender = Math.random().toString(36).slice(2);
  /** @type {Numbered[]} */
  waiting = [];
  sent = 0;
  /** @type {StagesData | null} the last data that answered every action */
  data = null;
  /** @type {import("../../render/web/stages/board.js").Board | undefined} */
  board;
  holder = document.createElement("div");
  /** @type {StagesData | null} */
  #taken = null;
  #completed = false; // by a screen that came later, with the optimum
  #saved = "";

  /** @param {StagesComponent} component */
  constructor(component) {
    this.component = component;
    component.parentElement.append(this.holder);
    this.ready = this.#start(component.data);
  }

  /** @param {StagesComponent["data"]} data */
  async #start(data) {
    const board = await createBoard(this.holder, data, {
      live: true,
      leads: data.leads,
      act: (action) => this.#send(action),
      frame: () => this.#frame,
      onUpdate: () => {
        this.room?.update();
        this.#placeChart();
      },
      presenterKeys: { q: () => this.room?.toggle() },
    });
    this.room = new Room({
      root: board.root,
      controls: board.tools,
      modes: { view: null, predicting: false },
      index: 0,
      get presenting() {
        return board.presenting;
      },
    });
    this.room.ask = (request) => this.component.setStateValue("room", request);
    listenForBoardKeys(board);
    const sizes = new ResizeObserver(() => this.#fit());
    for (const part of [document.body, this.holder, board.strip.plot]) sizes.observe(part);
    addEventListener("resize", () => this.#fit());
    this.board = board;
    return board;
  }

  get #frame() {
    return /** @type {HTMLElement | null} */ (document.querySelector(".st-key-stages"));
  }

  /** @param {StagesComponent} component */
  async follow(component) {
    const moved = this.holder.parentNode !== component.parentElement;
    this.component = component;
    if (moved) component.parentElement.append(this.holder);
    const board = await this.ready;
    if (moved) {
      // What it showed on an earlier visit to the page may be of another graph.
      [board.stale, this.#taken] = [true, null];
      board.present(false);
      if (this.waiting.length) this.#post();
    }
    this.#fit();
    this.takeParcels();
    board.update();
  }

  takeParcels() {
    const { board } = this;
    const { state, screen, slider } = /** @type {StagesTab} */ (window).bicutParcels ?? {};
    if (!board || !state) return;
    if (state.content !== this.#taken) this.#take(board, state.content);
    const { data } = this;
    if (!data || this.waiting.length) return;
    if (screen?.id === data.id && !this.#completed) [board.screen, this.#completed] = [screen.content, true];
    if (slider?.id === data.slider && board.slider !== slider.content && board.strip.held === null) {
      board.slider = slider.content;
      board.strip.resume();
    }
    board.update();
  }

  /**
   * @param {import("../../render/web/stages/board.js").Board} board
   * @param {StagesData} data
   */
  #take(board, data) {
    const [sender, done] = data.done;
    this.#taken = data;
    this.waiting = this.waiting.filter(({ number }) => sender !== this.sender || number > done);
    if (data.nodes !== this.data?.nodes) this.waiting = [];
    if (data.file && data.file.id !== this.#saved) saveFile(data.file);
    this.#saved = data.file?.id ?? "";
    if (this.waiting.length) return;

    if (data.family !== this.data?.family) board.slider = null;
    if (data.nodes !== this.data?.nodes) board.strip.cancel();
    [this.data, this.#completed] = [data, false];
    const { choices, levers, screen } = data;
    Object.assign(board, { choices: { ...choices }, levers, screen: JSON.parse(screen), stale: false });
    if (this.room) this.room.invitation = data.room;
  }

  /** @param {import("../../render/web/stages/stages.js").Action} action */
  #send(action) {
    this.waiting.push({ ...action, number: ++this.sent });
    this.#post();
  }

  #post() {
    this.component.setStateValue("actions", { sender: this.sender, nodes: this.data?.nodes, list: this.waiting });
  }

  /** Fill the window below the board's top. On a phone the panels stack instead. */
  #fit() {
    if (!this.holder.isConnected) return;
    const scrolled = document.querySelector("[data-testid=stMain]")?.scrollTop ?? 0;
    const room = innerHeight - this.holder.getBoundingClientRect().top - scrolled - 6;
    const stacked = this.holder.clientWidth <= STACKED_WIDTH;
    this.holder.style.height = stacked ? "" : `${Math.floor(Math.max(LEAST_BOARD_HEIGHT, room))}px`;
    this.#placeChart();
  }

  /** The chart is an element of Streamlit's, which page.css lays over the board's place for it. */
  #placeChart() {
    const [frame, board] = [this.#frame, this.board];
    if (!frame || !board) return;
    const [outer, chart, plot] = [frame, board.strip.chart, board.strip.plot].map((one) => one.getBoundingClientRect());
    const scale = plot.height / CHART_HEIGHT || 1;
    const box = { left: chart.left - outer.left, top: plot.top - outer.top, width: chart.width / scale };
    frame.style.setProperty("--chart-scale", scale.toFixed(3));
    for (const [side, pixels] of Object.entries(box))
      frame.style.setProperty(`--chart-${side}`, `${Math.round(pixels)}px`);
    frame.style.setProperty("--chart-opacity", board.slider && !board.stale && board.choices.arc ? "1" : "0");
    frame.style.setProperty("--paper", board.root.style.getPropertyValue("--paper"));
  }
}
