// Runs in the browser, and gives each block a button that copies code ready to run.
const { copy = "Copy", copied = "Copied" } = document.body.dataset;
const CONFIRMATION_MILLISECONDS = 2000;

/** A terminal session has its commands in `data-copy`. Of a diff, the new version is copied. */
function codeOf(pre: HTMLElement): string {
  const lines = [...pre.querySelectorAll(".line:not(.sh--remove)")];
  return pre.dataset.copy ?? lines.map((line) => line.textContent).join("\n");
}

function addButton(pre: HTMLElement): void {
  const button = document.createElement("button");
  button.type = "button";
  button.className = "code-copy";
  button.textContent = copy;
  button.setAttribute("aria-live", "polite");
  button.addEventListener("click", async () => {
    await navigator.clipboard.writeText(codeOf(pre));
    button.textContent = copied;
    setTimeout(() => {
      button.textContent = copy;
    }, CONFIRMATION_MILLISECONDS);
  });
  pre.after(button);
}

// Browsers offer the clipboard only on HTTPS and on localhost.
if (navigator.clipboard) document.querySelectorAll<HTMLElement>("pre.shiki").forEach(addButton);
