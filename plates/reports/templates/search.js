"use strict";
const search = document.getElementById("search");
const GREEK = { α: "alpha", β: "beta", γ: "gamma", δ: "delta", ν: "nu", σ: "sigma", τ: "tau", ψ: "psi" };
const FILLERS = new Set("a an and chart charts for in of on plate plates the to under with".split(" "));

// Words without case, accents or punctuation. A decimal number stays whole.
function words(text) {
  const plain = text.toLowerCase().normalize("NFD").replace(/\p{M}/gu, "");
  return plain.replace(/[αβγδνστψ]/g, (c) => ` ${GREEK[c]} `).match(/\d+(?:\.\d+)?|\p{L}[\p{L}\p{N}]*/gu) || [];
}

const stem = (word) => word.replace(/(?<=\p{L}{4})(?:ies|ing|es|ed|s|y)$|(?<=\p{L}{2}[^s])s$/u, "");
const articleOf = (hash) => document.getElementById(decodeURIComponent(hash.slice(1)));

function wordsOf(card) {
  const cells = card.hash ? articleOf(card.hash).querySelectorAll(".block td") : [];
  const text = [card.dataset.words, ...Array.from(cells, (cell) => cell.textContent)].join(" ");
  return [...new Set(words(text))];
}

// Scripts without spaces match anywhere; others at the start of a word.
function has(card, wanted) {
  card.words ??= wordsOf(card);
  const anywhere = /[\u2e80-\u9fff]/.test(wanted);
  return card.words.some((word) => (anywhere ? word.includes(wanted) : word.startsWith(wanted)));
}

function filter() {
  const wanted = words(search.value).filter((word) => !FILLERS.has(word)).map(stem);
  const cards = [...document.querySelectorAll(".card")];
  const scores = cards.map((card) => wanted.filter((word) => has(card, word)).length);
  const best = Math.max(0, ...scores);
  cards.forEach((card, index) => (card.hidden = wanted.length > 0 && scores[index] < Math.max(best, 1)));
  for (const section of document.querySelectorAll("#gallery section")) {
    section.hidden = !section.querySelector(".card:not([hidden])");
    document.querySelector(`.topics [href="#${section.id}"]`).hidden = section.hidden;
  }
  const count = cards.filter((card) => !card.hidden).length;
  let message = `${count} of ${cards.length} charts.`;
  if (!best) message = "No chart has these words. Try fewer, or others such as web, flange, slab or disc.";
  else if (best < wanted.length) message = `No chart has all of these words. These ${count} have the most.`;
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

addEventListener("hashchange", () => {
  // A link to a topic that the search has hidden ends the search.
  const target = document.querySelector("section:target");
  if (target?.hidden) {
    search.value = "";
    filter();
    target.scrollIntoView();
  }
});
filter();

for (const button of document.querySelectorAll(".block button")) {
  button.addEventListener("click", async () => {
    const table = button.closest(".block").querySelector("table");
    const rows = Array.from(table.rows, (row) => Array.from(row.cells, (cell) => cell.textContent).join("\t"));
    try {
      await navigator.clipboard.writeText(rows.join("\n"));
      button.textContent = "Copied";
    } catch {
      getSelection().selectAllChildren(table);
      button.textContent = "Selected: now copy it";
    }
  });
}
