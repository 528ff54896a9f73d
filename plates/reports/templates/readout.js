const written = (value) => String(Number(value.toPrecision(4))).replace("-", "−");
const withUnits = (text, { units }) => (units === "1" ? text : `${text} [${units}]`);

// Without the digits that a relative error leaves in doubt. A large one is stated.
function held(value, error) {
  const doubt = Math.abs(value) * error;
  if (!doubt) return written(value);
  const first = Math.floor(Math.log10(Math.abs(value)));
  const digits = Math.min(Math.max(first + 1 - Math.ceil(Math.log10(doubt / 2)), 2), 4);
  const text = written(Number(value.toPrecision(digits)));
  return error > 0.02 ? `${text} ± ${written(Number(doubt.toPrecision(1)))}` : text;
}

// The letter a stands for an error of up to 1, and each further one for √10 times less.
const errorAt = (letters, index) => (letters?.[index] ? 10 ** ((97 - letters.charCodeAt(index)) / 2) : 0);
const awayFromNodes = (share) => Math.min(1, 4 * share, 4 * (1 - share));

function valueAt(axis, share) {
  const [low, high] = axis.range;
  const value = axis.log ? low * (high / low) ** share : low + (high - low) * share;
  const digits = 2 - Math.floor(Math.log10(axis.log ? value : high - low));
  return axis.whole ? Math.round(value) : Number(value.toFixed(Math.min(Math.max(digits, 0), 20)));
}

function shareAt(axis, value) {
  const [low, high] = axis.range;
  return axis.log ? Math.log(value / low) / Math.log(high / low) : (value - low) / (high - low);
}

// As people write numbers: 0.5, 0,5, −1 or 1/3.
function parsed(text) {
  const parts = text.replace("−", "-").replace(",", ".").split("/");
  const [top, bottom = 1] = parts.map((part) => (part.trim() ? Number(part) : NaN));
  return parts.length > 2 ? NaN : top / bottom;
}

// Every place where the nodes pass a value, as a node and the share of the way to the next.
function crossings(nodes, value, log) {
  const scaled = log ? Math.log : Number;
  const found = [];
  nodes.forEach((a, i) => {
    const b = nodes[i + 1] ?? null;
    const at = (node) => node !== null && Math.abs(node - value) <= 5e-6 * Math.abs(value);
    if (at(a)) found.push([i, 0]);
    else if (a !== null && b !== null && !at(b) && (value - a) * (value - b) < 0) {
      found.push([i, (scaled(value) - scaled(a)) / (scaled(b) - scaled(a))]);
    }
  });
  return found.filter(([, share]) => Number.isFinite(share));
}

function between(a, b, share, log) {
  if (share === 0 || share === 1) return share ? b : a;
  if (a === null || b === null) return null;
  return log && a > 0 && b > 0 ? a * (b / a) ** share : a + (b - a) * share;
}

function curveValues(panel, x) {
  return panel.curves.map((curve) => {
    // Nothing lies between listed cases.
    const places = crossings(curve.x, x, panel.x.log).filter(([, share]) => !share || !panel.cases.length);
    const cases = panel.cases.length ? places.map(([i]) => panel.cases[i].replaceAll("_", "_\u2060")) : [];
    const all = places.map(([i, share]) => between(curve.y[i], curve.y[i + 1], share, panel.y.log));
    const errors = places.map(([i, share]) =>
      Math.max(errorAt(curve.error, i), errorAt(curve.error, i + Math.ceil(share))) +
      errorAt(curve.between, i) * awayFromNodes(share));
    const heights = all.filter((value) => value !== null);
    const texts = all.flatMap((value, index) => (value === null ? [] : [held(value, errors[index])]));
    const name = cases.length ? `${curve.name} (${cases.join("; ")})` : curve.name;
    return { name, heights, text: [...(cases.length ? texts : new Set(texts))].join(cases.length ? "; " : " or ") };
  });
}

function extent(axis, nodes) {
  const known = nodes.filter((node) => node !== null);
  const [low, high] = [known.reduce((a, b) => Math.min(a, b), Infinity), known.reduce((a, b) => Math.max(a, b), -Infinity)];
  return { low, high, text: `${axis.symbol} = ${written(low)} to ${written(high)}` };
}

// Why a read-out lacks values.
function reasons(panel, lines, x, y) {
  const { field, curves } = panel;
  if (lines.every(({ text }) => text)) return [];
  const spans = field
    ? [[x, extent(panel.x, field.x)], [y, extent(panel.y, field.y)]]
    : [[x, extent(panel.x, curves.flatMap((curve) => curve.x))]];
  const outside = spans.filter(([value, { low, high }]) => value < low || value > high);
  if (outside.length) return outside.map(([value, { text }]) => `${written(value)} is outside the range that was solved, ${text}.`);
  if (panel.cases.length) return ["No listed case lies there, and nothing lies between cases."];
  const gap = "The chart has a gap there. Its footer says why points are left out.";
  if (field) return [gap];
  const found = curves.flatMap((curve, index) => {
    if (lines[index].text) return [];
    const { low, high, text } = extent(panel.x, curve.x.filter((_, i) => curve.y[i] !== null));
    return [low <= high && (x < low || x > high) ? `${curve.name} runs only from ${text}.` : gap];
  });
  return [...new Set(found)];
}

function fieldValue(panel, x, y) {
  const { field } = panel;
  const [[along], [across]] = [crossings(field.x, x, panel.x.log), crossings(field.y, y, panel.y.log)];
  let value = null;
  if (along && across) {
    const share = field.stepped ? Math.round : Number;
    const [a, b] = [0, 1].map((step) => {
      const row = field.z[along[0] + step];
      return row ? between(row[across[0]], row[across[0] + 1], share(across[1])) : null;
    });
    value = between(a, b, share(along[1]));
  }
  const error = value === null || field.stepped ? 0
    : field.error + field.between * Math.max(awayFromNodes(along[1]), awayFromNodes(across[1]));
  const text = value === null ? "" : field.flags.length ? field.flags[value] : held(value, error);
  return [{ name: withUnits(field.symbol, field), heights: [y], text }];
}

// Built from text nodes, so that no label can turn into markup.
function element(tag, text = "", className = "") {
  const made = Object.assign(document.createElement(tag), { className });
  text.split(/(?<![A-Za-z]{2})_([\p{L}\p{N}]+(?:,[\p{L}\p{N}]+)?)/u).forEach((part, index) => {
    made.append(index % 2 ? Object.assign(document.createElement("sub"), { textContent: part }) : part);
  });
  return made;
}

let opened = null;

// Returns a function that shows the value which a link has pinned.
function addReadout(reader) {
  const figure = reader.querySelector("figure");
  const panels = JSON.parse(reader.querySelector("script").textContent);
  const box = reader.appendChild(element("div", "", "readout"));
  const choice = element("select");
  choice.append(...panels.map(({ title }) => new Option(title.replaceAll("_", ""))));
  if (panels.length > 1) box.appendChild(element("label", "Panel ")).append(choice);
  const inputs = (panels[0].field ? ["x", "y"] : ["x"]).map((key) => {
    const axis = panels[0][key];
    const input = Object.assign(element("input"), { name: key, autocomplete: "off" });
    input.placeholder = axis.range.map(written).join(" to ");
    box.appendChild(element("label", `${withUnits(axis.symbol, axis)} = `)).append(input);
    return input;
  });
  const unpin = box.appendChild(Object.assign(element("button", "Unpin"), { type: "button", hidden: true }));
  const output = box.appendChild(element("div", "", "values"));
  output.ariaLive = "polite";
  const advice = "Type a value, or point at the chart. A click or a touch pins the value, and the page's " +
    "link then keeps it. Only the digits that hold are shown.";
  box.append(element("p", advice, "small"));

  function mark(panel, className, x, y) {
    const [left, bottom, right, top] = panel.box;
    const [u, v] = [shareAt(panel.x, x), y === undefined ? 1 : shareAt(panel.y, y)];
    if (!(Math.min(u, v) > -1e-4 && Math.max(u, v) < 1 + 1e-4)) return;
    const { style } = figure.appendChild(element("i", "", className));
    style.left = `${100 * (left + u * (right - left))}%`;
    style.top = `${100 * (1 - bottom - v * (top - bottom))}%`;
    if (y === undefined) style.height = `${100 * (top - bottom)}%`;
  }

  // `height` is the pointer's share of the panel's height. It only picks the row to stress.
  function show(height) {
    const panel = panels[choice.selectedIndex];
    const [x, y] = inputs.map((input) => parsed(input.value));
    figure.querySelectorAll("i").forEach((each) => each.remove());
    if (inputs.some((input) => !input.value.trim())) return output.replaceChildren();
    if (!Number.isFinite(x + (y ?? 0))) return output.replaceChildren("Type a number, such as 0.5 or 1/3.");
    if (panel.x.whole && x % 1) return output.replaceChildren("Type a whole number.");
    const lines = panel.field ? fieldValue(panel, x, y) : curveValues(panel, x);
    const gaps = lines.map(({ heights }) => Math.min(...heights.map((h) => Math.abs(shareAt(panel.y, h) - height))));
    const table = element("table");
    if (!panel.field) {
      table.insertRow().append(element("th", "curve"), element("th", withUnits(panel.y.symbol, panel.y), "number"));
    }
    mark(panel, "rule", x);
    lines.forEach(({ name, heights, text }, index) => {
      const row = table.insertRow();
      row.append(element("td", name), element("td", text || "no value", "number"));
      row.classList.toggle("nearest", gaps[index] < Infinity && gaps[index] === Math.min(...gaps));
      heights.forEach((each) => mark(panel, "dot", x, each));
    });
    output.replaceChildren(table, ...reasons(panel, lines, x, y).map((why) => element("p", why, "why")));
  }

  function pin(isPinned) {
    const query = new URLSearchParams(inputs.map(({ name, value }) => [name, value]));
    if (choice.selectedIndex) query.set("panel", choice.selectedIndex + 1);
    unpin.hidden = !isPinned;
    opened = location.hash.split("?")[0] + (isPinned ? `?${query}` : "");
    // Until the page has loaded, the browser would look for an element of that name.
    if (document.readyState === "complete") history.replaceState(null, "", opened);
  }

  function point(event) {
    // A pointer that only passes over the chart must not overwrite what is pinned or being typed.
    if (event.type === "pointermove" && !event.buttons && !unpin.hidden) return;
    const frame = figure.getBoundingClientRect();
    const u = (event.clientX - frame.left) / frame.width;
    const v = (frame.bottom - event.clientY) / frame.height;
    const index = panels.findIndex(({ box: [l, b, r, t] }) => l <= u && u <= r && b <= v && v <= t);
    if (index < 0) return;
    const [left, bottom, right, top] = panels[index].box;
    const shares = { x: (u - left) / (right - left), y: (v - bottom) / (top - bottom) };
    choice.selectedIndex = index;
    for (const input of inputs) input.value = valueAt(panels[index][input.name], shares[input.name]);
    if (panels[index].cases.length) {
      const distance = (node) => Math.abs(shareAt(panels[index].x, node) - shares.x);
      const nodes = panels[index].curves.flatMap((curve) => curve.x).filter((node) => node !== null);
      inputs[0].value = nodes.sort((a, b) => distance(a) - distance(b))[0] ?? "";
    }
    show(shares.y);
    if (event.type === "pointerdown" || event.type === "pointerup") pin(true);
  }

  box.addEventListener("input", () => {
    show();
    pin(inputs.some((input) => input.value.trim()));
  });
  unpin.addEventListener("click", () => pin(false));
  figure.addEventListener("pointerup", point);
  figure.addEventListener("pointerdown", point);
  figure.addEventListener("pointermove", point);
  return (linked) => {
    inputs.forEach((input) => (input.value = linked.get(input.name) ?? ""));
    choice.selectedIndex = Math.min(Math.max(parseInt(linked.get("panel")) || 1, 1), panels.length) - 1;
    show();
    pin(Boolean(inputs[0].value));
  };
}

// A link such as #study/chart?x=1.5 is no element's name, so the page first goes to the chart.
function openArticle(event) {
  const isOwn = location.hash === opened || (document.readyState !== "complete" && opened?.startsWith(`${location.hash}?`));
  if (event && isOwn && document.querySelector("article:target")) return;
  const [place, query] = location.hash.split("?");
  if (query !== undefined) location.replace(place);
  opened = place;
  const article = place ? articleOf(place)?.closest("article") : null;
  document.title = article ? `${article.querySelector("h1").textContent} · Plate atlas` : "Plate atlas";
  const reader = article?.querySelector(".reader:has(script)");
  if (reader) (reader.open ??= addReadout(reader))(new URLSearchParams(query));
}
addEventListener("hashchange", openArticle);
addEventListener("pageshow", () => opened?.includes("?") && history.replaceState(null, "", opened));
openArticle();
