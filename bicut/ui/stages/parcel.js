// Brings the board its data. The board's own element then never changes, so its script is sent only once,
// and what is slow to solve can follow in a later parcel of the same run.

/** @param {{ data: { kind: string, id: string, json: string } }} component */
export default function ({ data: { kind, id, json } }) {
  const tab = /** @type {import("./host.js").StagesTab} */ (window);
  tab.bicutParcels ??= {};
  const parcels = tab.bicutParcels;
  const parcel = { id, content: parcels[kind]?.id === id ? parcels[kind].content : JSON.parse(json) };
  parcels[kind] = parcel;
  tab.bicutStages?.takeParcels();
  return () => parcels[kind] === parcel && delete parcels[kind];
}
