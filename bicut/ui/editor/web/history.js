// The graph as the browser sees it, with undo and redo, kept in step with the server.
//
// An edit shows at once and is sent as the whole graph, so a rerun that swallows one message loses nothing:
// the next holds it too. Until the server has answered the latest edit, what it sends is out of date and is
// ignored. Any other change that it sends (a sample, the table, a layout) becomes a step that can be undone.

const STORAGE_KEY = "bicut-editor-1";
const MOST_STEPS = 200;
const MOST_STORED_CHARACTERS = 1_000_000;

export const sameValue = (a, b) => JSON.stringify(a) === JSON.stringify(b);

export class EditHistory {
  past = [];
  present = null;
  future = [];
  awaited = null; // the id of the edit that the server has yet to answer
  #interrupted = false;
  #unchanged = false;

  constructor(send) {
    this.send = send;
    try {
      const { past = [], present = null, future = [], interrupted } = JSON.parse(sessionStorage[STORAGE_KEY]);
      Object.assign(this, { past, present, future });
      this.#interrupted = interrupted && performance.getEntriesByType("navigation")[0]?.type === "reload";
    } catch {
      // Nothing is stored yet, or the browser forbids storage.
    }
  }

  commit(graph) {
    if (sameValue(graph, this.present)) return;
    this.#advance(graph);
    this.#publish();
  }

  // Asks for the picture again. Unless an edit is on its way, this must not undo what the server has done meanwhile.
  resend() {
    this.#publish(!this.awaited || this.#unchanged);
  }

  undo() {
    this.#travel(this.past, this.future);
  }

  redo() {
    this.#travel(this.future, this.past);
  }

  // Takes the server's graph and its receipt for the last edit. Returns whether the graph came from elsewhere.
  receive(graph, receipt) {
    if (this.#interrupted) {
      this.#interrupted = false;
      this.#publish();
    }
    if (this.awaited && this.awaited !== receipt?.id) return false;
    const mine = this.awaited && receipt.current;
    const foreign = !mine && !sameValue(graph, this.present);
    if (foreign && this.present && !(this.awaited && receipt.error)) this.#advance(graph);
    this.present = graph;
    this.awaited = null;
    for (const steps of [this.past, this.future]) if (sameValue(steps.at(-1), graph)) steps.pop();
    this.store();
    return foreign;
  }

  // With `leaving`, an edit that is still on its way is sent again after the refresh.
  store(leaving = false) {
    let { past, future } = this;
    const text = () => JSON.stringify({ past, future, present: this.present, interrupted: leaving && !!this.awaited });
    const newerHalf = (steps) => steps.slice(Math.ceil(steps.length / 2));
    let stored;
    while ((stored = text()).length > MOST_STORED_CHARACTERS && past.length + future.length) {
      [past, future] = [newerHalf(past), newerHalf(future)];
    }
    try {
      sessionStorage[STORAGE_KEY] = stored;
    } catch {
      // Without storage the history lasts as long as the page.
    }
  }

  #advance(graph) {
    this.past = [...this.past, this.present].slice(-MOST_STEPS);
    this.present = graph;
    this.future = [];
  }

  #travel(from, to) {
    if (!from.length) return;
    to.push(this.present);
    this.present = from.pop();
    this.#publish();
  }

  #publish(unchanged = false) {
    this.#unchanged = unchanged;
    this.awaited = `${Date.now()}-${Math.random()}`;
    this.store();
    this.send({ id: this.awaited, graph: this.present, unchanged });
  }
}
