"use strict";
const box = document.getElementById("readout");
const written = (value) => (Number.isFinite(value) ? String(Number(value.toPrecision(4))) : "–");

function valueAt(axis, share) {
  const [low, high] = axis.range;
  return axis.log ? low * (high / low) ** share : low + (high - low) * share;
}

// The first interval that holds a value, and how far along it the value lies.
function bracket(nodes, value, log) {
  const scaled = log ? Math.log : Number;
  for (let i = 0; i + 1 < nodes.length; i++) {
    const [a, b] = [nodes[i], nodes[i + 1]];
    if (a !== null && b !== null && a !== b && (value - a) * (value - b) <= 0) {
      return [i, (scaled(value) - scaled(a)) / (scaled(b) - scaled(a))];
    }
  }
  return null;
}

function between(a, b, share, log) {
  if (a === null || b === null) return null;
  return log && a > 0 && b > 0 ? a * (b / a) ** share : a + (b - a) * share;
}

function curveLines(panel, x, y) {
  const lines = panel.curves.map((curve) => {
    const [i, share] = bracket(curve.x, x, panel.x.log) || [];
    const value = i === undefined ? null : between(curve.y[i], curve.y[i + 1], share, panel.y.log);
    const gap = value === null ? Infinity : Math.abs(panel.y.log ? Math.log(value / y) : value - y);
    return { text: `${curve.name}: ${written(value)}`, gap };
  });
  const least = Math.min(...lines.map((line) => line.gap));
  return lines.map((line) => ({ text: line.text, nearest: line.gap === least && least < Infinity }));
}

function fieldLine(panel, x, y) {
  const { field } = panel;
  const [along, across] = [bracket(field.x, x, panel.x.log), bracket(field.y, y, panel.y.log)];
  let value = null;
  if (along && across) {
    const share = field.stepped ? Math.round : Number;
    const [a, b] = [0, 1].map((step) => {
      const row = field.z[along[0] + step];
      return between(row[across[0]], row[across[0] + 1], share(across[1]));
    });
    value = between(a, b, share(along[1]));
  }
  return { text: `${field.symbol} = ${written(value)}`, nearest: true };
}

// Built from text nodes, so that no label can turn into markup.
function element(line) {
  const row = document.createElement("div");
  row.className = line.nearest ? "nearest" : "";
  line.text.split(/(?<![A-Za-z]{2})_([\p{L}\p{N}]+(?:,[\p{L}\p{N}]+)?)/u).forEach((part, index) => {
    row.appendChild(document.createElement(index % 2 ? "sub" : "span")).textContent = part;
  });
  return row;
}

function show(image, event) {
  image.panels ??= JSON.parse(image.nextElementSibling.textContent);
  const frame = image.getBoundingClientRect();
  const u = (event.clientX - frame.left) / frame.width;
  const v = (frame.bottom - event.clientY) / frame.height;
  const panel = image.panels.find(({ box: [l, b, r, t] }) => l <= u && u <= r && b <= v && v <= t);
  box.hidden = !panel;
  if (!panel) return;
  const [left, bottom, right, top] = panel.box;
  const x = valueAt(panel.x, (u - left) / (right - left));
  const y = valueAt(panel.y, (v - bottom) / (top - bottom));
  const head = { text: `${panel.x.symbol} = ${written(x)}, ${panel.y.symbol} = ${written(y)}` };
  const lines = panel.field ? [fieldLine(panel, x, y)] : curveLines(panel, x, y);
  box.replaceChildren(...[head, ...lines].map(element));
  const fits = event.clientX + 18 + box.offsetWidth < innerWidth;
  box.style.left = `${event.clientX + (fits ? 18 : -18 - box.offsetWidth)}px`;
  box.style.top = `${Math.max(0, Math.min(event.clientY + 18, innerHeight - box.offsetHeight))}px`;
}

for (const image of document.querySelectorAll("img[data-readout]")) {
  image.addEventListener("pointermove", (event) => show(image, event));
  image.addEventListener("pointerleave", () => (box.hidden = true));
}
