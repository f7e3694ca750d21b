// What takes longer to solve comes in a component of its own, so that the board need not wait for it.

/** @param {{ data: { kind: string, id: string, json: string } }} component */
export default function ({ data }) {
  const tab = /** @type {import("./host.js").StagesTab} */ (window);
  tab.bicutLate ??= {};
  if (tab.bicutLate[data.kind]?.id === data.id) return;
  tab.bicutLate[data.kind] = { id: data.id, content: JSON.parse(data.json) };
  tab.bicutStages?.takeLate();
}
