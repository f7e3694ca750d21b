// Exact costs: a BigInt count of 1/scale, or Infinity. JavaScript compares the two correctly.

export function costFrom(text) {
  return text === null ? Infinity : BigInt(text);
}

export function totalCost(arcs) {
  return arcs.some((arc) => arc.weight === null) ? Infinity : arcs.reduce((sum, arc) => sum + BigInt(arc.weight), 0n);
}

export function costText(cost, scale) {
  if (cost === Infinity) return "∞";
  const unit = BigInt(scale);
  if (cost % unit === 0n) return String(cost / unit);
  const digits = scale.length + 15;
  return String(Number(Number(`${(cost * 10n ** BigInt(digits)) / unit}e-${digits}`).toPrecision(7)));
}
