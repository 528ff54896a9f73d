"use strict";
const search = document.getElementById("search");
const GREEK = { α: "alpha", β: "beta", γ: "gamma", δ: "delta", ν: "nu", σ: "sigma", τ: "tau", ψ: "psi" };
const FILLERS = new Set("a an and chart charts for in of on plate plates the to under with".split(" "));

// What the punctuation of a search would otherwise take apart.
const PHRASES = [[/\bt[- ]?(bar|section|profile|stiffener)s?\b/g, "tee"], [/\bl[- ](bar|section|profile)s?\b/g, "angle"]];
const WEIGHTS = { title: 8, study: 6, words: 3, also: 2, numbers: 1 };
const cards = [...document.querySelectorAll(".card")];
const homes = cards.map((card) => card.parentElement);

// Words without case, accents or punctuation. A decimal number stays whole.
function words(text) {
  const plain = PHRASES.reduce((all, [phrase, word]) => all.replace(phrase, word), text.toLowerCase());
  return plain.normalize("NFD").replace(/\p{M}/gu, "").replace(/[αβγδνστψ]/g, (c) => ` ${GREEK[c]} `)
    .match(/\d+(?:\.\d+)?|\p{L}[\p{L}\p{N}]*/gu) || [];
}

const stem = (word) => word.replace(/(?<=\p{L}{4})(?:ies|ing|es|ed|s|y)$|(?<=\p{L}{2}[^s])s$/u, "");
const articleOf = (hash) => document.getElementById(decodeURIComponent(hash.slice(1)));

function wordsOf(card) {
  const cells = card.hash ? articleOf(card.hash).querySelectorAll(".block td") : [];
  const numbers = Array.from(cells, (cell) => cell.textContent).join(" ");
  const texts = { ...card.dataset, title: card.querySelector("span").textContent, numbers };
  return Object.entries(WEIGHTS).map(([field, weight]) => [words(texts[field] ?? ""), weight]);
}

// A word counts most in a short title, and more as a whole than as the start of another.
// Scripts without spaces match anywhere.
function score(card, wanted) {
  card.fields ??= wordsOf(card);
  const anywhere = /[\u2e80-\u9fff]/.test(wanted);
  const matches = (word) => (anywhere ? word.includes(wanted) : word.startsWith(wanted));
  return card.fields.reduce((sum, [all, weight]) => {
    const share = all.some((word) => stem(word) === wanted) ? 1 : all.some(matches) ? 0.5 : 0;
    return sum + share * weight * (1 + 1 / (2 + all.length));
  }, 0);
}

// The charts with most of the words, the best first. Without a search, all of them by topic.
function filter() {
  const wanted = words(search.value).filter((word) => !FILLERS.has(word)).map(stem);
  const rated = cards.map((card) => {
    const scores = wanted.map((word) => score(card, word));
    return { card, count: scores.filter(Boolean).length, total: scores.reduce((a, b) => a + b, 0) };
  });
  const best = Math.max(0, ...rated.map(({ count }) => count));
  const found = rated.filter(({ count }) => best && count === best).sort((a, b) => b.total - a.total);
  cards.forEach((card, index) => homes[index].append(card));
  document.getElementById("ranked").append(...found.map(({ card }) => card));
  for (const section of document.querySelectorAll("#gallery section")) section.hidden = wanted.length > 0;
  let message = `${found.length} found, the best first.`;
  if (!best) message = "No chart has these words. Try fewer, or others such as web, flange, slab or disc.";
  else if (best < wanted.length) message = `No chart has all of these words. These ${found.length} have the most.`;
  document.getElementById("found").textContent = wanted.length ? message : "";
}

search.addEventListener("input", () => {
  if (document.querySelector("article:target")) {
    location.hash = "gallery";
    search.focus();
  }
  filter();
  scrollTo(0, 0);
});

// A link to all the charts, or to a topic, ends the search. The browser's Back keeps it.
for (const link of document.querySelectorAll('a[href="#gallery"], a[href^="#topic-"]')) {
  link.addEventListener("click", () => {
    search.value = "";
    filter();
  });
}
filter();

for (const button of document.querySelectorAll(".block button")) {
  const label = button.textContent;
  button.addEventListener("click", async () => {
    const table = button.closest(".block").querySelector("table");
    const rows = Array.from(table.rows, (row) => Array.from(row.cells, (cell) => cell.textContent));
    // The corner says what the numbers are for, and must not be taken for a formula.
    rows[0][0] = `${table.dataset.about} ${rows[0][0]}`.replace(/\s+/g, " ").replace(/^ ?(?=[=+@"-])/, "'");
    try {
      await navigator.clipboard.writeText(rows.map((row) => row.join("\t")).join("\n"));
      button.textContent = "Copied";
    } catch {
      getSelection().selectAllChildren(table);
      button.textContent = "Selected: now copy it";
    }
    clearTimeout(button.timer);
    button.timer = setTimeout(() => (button.textContent = label), 2000);
  });
}
