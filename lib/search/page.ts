// Runs in the browser, on /search/ only.
import { element, renderExcerpt } from "./excerpt.ts";
import { type Pagefind, rankedResults, type Result } from "./rank.ts";
import { indexLanguage, joinWords } from "./words.ts";

const RESULTS_AT_A_TIME = 10;
/** In milliseconds. A search starts once the reader has stopped typing for this long. */
const DEBOUNCE_DELAY = 150;

const form = document.querySelector(".search") as HTMLFormElement;
const input = form.querySelector("input") as HTMLInputElement;
const status = document.getElementById("search-status") as HTMLElement;
const list = document.getElementById("search-results") as HTMLElement;
const moreButton = document.getElementById("search-more") as HTMLElement;
// A blog with no posts has no index.
const pagefind = import(String(form.dataset.index)).then(start, () => undefined);
let results: Result[] = [];
let debounceTimer = 0;

/** Pagefind takes its language from the page as it starts, and has no option for it. */
function start(index: Pagefind): Pagefind {
  const root = document.documentElement;
  const pageLanguage = root.lang;
  root.lang = indexLanguage(pageLanguage);
  void index.init();
  root.lang = pageLanguage;
  return index;
}

async function renderResult(result: Result): Promise<HTMLElement> {
  const { url, excerpt, meta } = await result.data();
  const link = element("a", joinWords(meta.title));
  link.setAttribute("href", url);
  const item = element("li", element("h2", link), renderExcerpt(excerpt));
  item.dir = "auto";
  return item;
}

async function showResults(count: number): Promise<void> {
  const requested = results;
  const items = await Promise.all(requested.slice(0, count).map(renderResult));
  // A newer search may have ended while these were loading.
  if (requested !== results) return;
  list.replaceChildren(...items);
  moreButton.hidden = count >= results.length;
}

async function search(): Promise<void> {
  const query = input.value.trim();
  const index = await pagefind;
  const found = query && index ? await rankedResults(index, query) : [];
  // The reader may have typed on in the meantime.
  if (query !== input.value.trim()) return;
  results = found;
  const address = query ? `?${new URLSearchParams({ q: query })}` : location.pathname;
  history.replaceState(null, "", address);
  await showResults(RESULTS_AT_A_TIME);
  const count = String(form.dataset.count).replace(/\{\w+\}/, String(results.length));
  status.textContent = query ? count : "";
}

input.addEventListener("input", () => {
  clearTimeout(debounceTimer);
  debounceTimer = window.setTimeout(search, DEBOUNCE_DELAY);
});
form.addEventListener("submit", (event) => {
  event.preventDefault();
  void search();
});
moreButton.addEventListener("click", async () => {
  const shownCount = list.children.length;
  await showResults(shownCount + RESULTS_AT_A_TIME);
  list.children[shownCount]?.querySelector("a")?.focus();
});
input.value ||= new URLSearchParams(location.search).get("q") ?? "";
input.focus();
void search();
