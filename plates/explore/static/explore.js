// The form is the view. It goes into the address and to the server, which answers with HTML.

const find = (id) => document.getElementById(id);
const token = new URLSearchParams(location.search).get("token");
const GONE = "plates explore does not answer. Start it again, and open the address that it prints.";

function view(extra = {}) {
  const filled = [...new FormData(find("view"))].filter(([, value]) => value !== "");
  return new URLSearchParams({ ...Object.fromEntries(filled), ...extra, token });
}

const withView = (address, extra) => `${new URL(address, location).pathname}?${view(extra)}`;
const widthOf = (element) => Math.min(Math.max(element.parentElement.clientWidth, 200), 4000);
const parsed = (html) => new DOMParser().parseFromString(html, "text/html");

let remembering;
function remember() {
  // Browsers limit how often the address may change.
  clearTimeout(remembering);
  remembering = setTimeout(() => history.replaceState(null, "", `?${view()}`), 100);
}

function problem(text) {
  const line = Object.assign(document.createElement("p"), { className: "problem", role: "alert" });
  line.textContent = `Error: ${text}`;
  return line.outerHTML;
}

async function ask(address, options) {
  try {
    const response = await fetch(address, options);
    if (response.status !== 403) return { status: response.status, text: await response.text() };
  } catch {
    // It has stopped. A refusal means that it has started again, with another token.
  }
  return { status: 0, text: problem(GONE) };
}

// One request at a time, and then the newest view, so that a dragged slider builds no queue.
function following(update) {
  let isBusy = false;
  let next = null;
  return async (extra = {}) => {
    next = extra;
    if (isBusy) return;
    isBusy = true;
    try {
      while (next) {
        const [taken, form] = [next, find("view")];
        next = null;
        await update(taken, () => form.isConnected, () => !next);
      }
    } finally {
      isBusy = false;
    }
  };
}

// Long work. Each element shows at most one job, which ends when the element is emptied.

const running = new Map();

function stop(target, html = "") {
  const job = running.get(target);
  running.delete(target);
  if (job?.address) navigator.sendBeacon(job.address);
  target.innerHTML = html;
}

// A result never stays beside inputs that it was not found from.
const forgetResults = () => document.querySelectorAll(".result").forEach((each) => stop(each));

async function run(address, target) {
  target.querySelectorAll(".result").forEach((each) => stop(each));
  stop(target);
  const job = {};
  running.set(target, job);
  let answer = await ask(withView(address, { width: widthOf(target) }), { method: "POST" });
  while (answer.status === 202) {
    const progress = parsed(answer.text).querySelector(".job");
    job.address = progress.dataset.job;
    if (running.get(target) !== job) return void navigator.sendBeacon(job.address);
    // The button stays, and keeps the keyboard's focus.
    const shown = target.querySelector(".job span");
    if (!shown) target.append(progress);
    else if (!shown.isEqualNode(progress.firstElementChild)) shown.replaceWith(progress.firstElementChild);
    answer = await ask(job.address);
  }
  if (running.get(target) !== job) return;
  running.delete(target);
  target.innerHTML = answer.text;
}

const runMain = () => document.querySelector("button.main")?.click();

let loading = 0;
async function load(query) {
  const [turn, focused] = [++loading, document.activeElement.id];
  clearTimeout(remembering);
  forgetResults();
  const answer = await ask(`?${query}`, { headers: { Accept: "text/html" } });
  if (turn !== loading) return;
  const main = parsed(answer.text).querySelector("main");
  if (!main) return void (document.querySelector("main").innerHTML = answer.text);
  history.pushState(null, "", `?${query}`);
  document.querySelector("main").replaceWith(main);
  find(focused)?.focus();
  page()?.start();
}

// Datasets

const draw = following(async (click, isCurrent, isNewest) => {
  if (!find("plot")) return;
  const answer = await ask(withView(find("view").action, { ...click, width: widthOf(find("plot")) }));
  if (!isCurrent()) return;
  const parts = parsed(answer.text);
  const plot = parts.getElementById("plot");
  find("plot").innerHTML = plot?.innerHTML ?? answer.text;
  if (find("reading").querySelector("details[open]")) parts.querySelector("details")?.setAttribute("open", "");
  find("reading").innerHTML = parts.getElementById("reading")?.innerHTML ?? "";
  if (plot && "across" in click && isNewest()) {
    for (const [axis, value] of Object.entries(JSON.parse(plot.dataset.picked))) {
      find(`read.${axis}`).value = value;
    }
    remember();
  }
});

const datasets = {
  start: () => draw(),
  submit: () => draw(),
  input(control) {
    if (control.type === "range") {
      const value = JSON.parse(control.dataset.stops)[control.value];
      control.previousElementSibling.value = control.nextElementSibling.value = value;
      control.ariaValueText = value;
    }
    draw();
  },
  click(event) {
    const plot = event.target.closest("svg.plot");
    if (!plot) return;
    const place = new DOMPoint(event.clientX, event.clientY);
    const { x, y } = place.matrixTransform(plot.getScreenCTM().inverse());
    forgetResults();
    draw({ across: x, down: y });
  },
};

// One plate

const preview = following(async ({ solve }, isCurrent, isNewest) => {
  const answer = await ask(withView(find("view").action));
  if (!isCurrent() || !isNewest()) return;
  if (answer.status !== 200) return void (find("sketch").innerHTML = answer.text);
  const { mistakes, sketch, same } = JSON.parse(answer.text);
  for (const note of document.querySelectorAll(".mistake")) {
    const name = note.id.replace("mistake-", "");
    note.textContent = mistakes[name] ?? "";
    find(name)?.setAttribute("aria-invalid", name in mistakes);
    if (name in mistakes) note.closest("details")?.setAttribute("open", "");
  }
  find("sketch").innerHTML = sketch;
  find("same").innerHTML = same;
  if (solve && !Object.keys(mistakes).length) runMain();
});

function showSweep() {
  const swept = find("sweep").value;
  find("range").hidden = !swept;
  if (find("sizes")) find("sizes").hidden = Boolean(swept);
  for (const each of find("view").querySelectorAll("[name^='p.']")) each.disabled = each.name === `p.${swept}`;
  for (const each of find("range").querySelectorAll("[name]")) each.disabled = !swept;
}

const plate = {
  start() {
    showSweep();
    preview({ solve: true });
  },
  input() {
    showSweep();
    preview();
  },
};

// A schedule

async function upload(file) {
  const { to, largest, tooLarge } = find("upload").dataset;
  forgetResults();
  if (file.size > largest) return void (find("checked").innerHTML = problem(tooLarge));
  const body = new FormData();
  body.append("file", file);
  const answer = await ask(to, { method: "POST", body });
  if (answer.status !== 200) return void (find("checked").innerHTML = answer.text);
  find("view").elements.row.value = "";
  load(view(JSON.parse(answer.text)));
}

async function showSheet() {
  const sheet = find("sheet");
  sheet.focus();
  await run(sheet.dataset.from, sheet);
  if (document.activeElement === sheet) sheet.scrollIntoView();
}

const schedule = {
  start() {
    runMain();
    if (find("view").elements.row.value) showSheet();
  },
  input(control) {
    find("view").elements.row.value = "";
    if (control.files?.length) upload(control.files[0]);
  },
  click(event) {
    if (!event.target.dataset.row) return;
    find("view").elements.row.value = event.target.dataset.row;
    remember();
    showSheet();
  },
};

const page = () => find("view") && { datasets, plate, schedule }[document.querySelector("main").dataset.page];

document.addEventListener("input", ({ target }) => {
  if (target.dataset.reload === "alone") return load(new URLSearchParams({ [target.name]: target.value, token }));
  if (target.dataset.reload) return load(view());
  forgetResults();
  remember();
  page().input(target);
});

document.addEventListener("click", (event) => {
  const { target } = event;
  const { dataset } = target;
  if (dataset.run) run(dataset.run, find(dataset.into));
  else if ("cancel" in dataset) stop(target.closest(".result"), '<p class="small">Cancelled.</p>');
  else if ("copy" in dataset) navigator.clipboard.writeText(target.parentElement.nextElementSibling.textContent);
  else page()?.click?.(event);
});

document.addEventListener("submit", (event) => {
  event.preventDefault();
  page().submit?.();
});

// A file that is dropped beside the box would otherwise replace the page.
document.addEventListener("dragover", (event) => find("upload") && event.preventDefault());
document.addEventListener("drop", (event) => {
  if (!find("upload") || !event.dataTransfer.files.length) return;
  event.preventDefault();
  upload(event.dataTransfer.files[0]);
});

addEventListener("resize", () => page() === datasets && draw());
addEventListener("popstate", () => location.reload());
addEventListener("pagehide", () => [...running.keys()].forEach((each) => stop(each)));
page()?.start();
