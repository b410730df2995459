// Runs in the browser, before the first paint.
const root = document.documentElement;
const system = matchMedia("(prefers-color-scheme: dark)");
const systemTheme = (): string => (system.matches ? "dark" : "light");
let chosen: string | null = null;

const opposite = (scheme: string): string => (scheme === "dark" ? "light" : "dark");

/** A picture's sources ask the system for its scheme. Against its wish, they must ask for the opposite. */
function switchPictures(followsSystem: boolean): void {
  const sources = document.querySelectorAll<HTMLSourceElement>("source[media*=color-scheme]");
  for (const source of sources) {
    source.dataset.media ??= source.media;
    const typed = source.dataset.media;
    source.media = followsSystem ? typed : typed.replace(/dark|light/g, opposite);
  }
}

function apply(): void {
  const theme = chosen ?? systemTheme();
  root.dataset.theme = theme;
  document.querySelector(".theme-toggle")?.setAttribute("aria-pressed", String(theme === "dark"));
  switchPictures(theme === systemTheme());
}

function restore(): void {
  try {
    chosen = localStorage.getItem("theme");
  } catch {
    // Storage is blocked, so a choice lasts for this page only.
  }
  apply();
}

restore();
addEventListener("DOMContentLoaded", apply);
addEventListener("pageshow", restore);
system.addEventListener("change", apply);
addEventListener("click", ({ target }) => {
  if (!(target as Element).closest(".theme-toggle")) return;
  const next = opposite(chosen ?? systemTheme());
  // Choosing the system's own scheme goes back to following the system.
  chosen = next === systemTheme() ? null : next;
  apply();
  try {
    if (chosen) localStorage.setItem("theme", chosen);
    else localStorage.removeItem("theme");
  } catch {
    // Storage is blocked, so the choice is not remembered.
  }
});
