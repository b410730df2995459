// Runs in the browser, and gives each block a button that copies code ready to run.
const { copy = "Copy", copied = "Copied" } = document.body.dataset;

function codeOf(pre: HTMLElement): string {
  const lines = Array.from(
    pre.querySelectorAll(".line:not(.sh--remove)"),
    (line) => line.textContent,
  );
  return pre.dataset.copy ?? lines.join("\n");
}

// Browsers offer the clipboard only on HTTPS and on localhost.
for (const pre of navigator.clipboard ? document.querySelectorAll<HTMLElement>("pre.shiki") : []) {
  const button = document.createElement("button");
  Object.assign(button, { type: "button", className: "code-copy", textContent: copy });
  button.setAttribute("aria-live", "polite");
  button.addEventListener("click", async () => {
    await navigator.clipboard.writeText(codeOf(pre));
    button.textContent = copied;
    setTimeout(() => (button.textContent = copy), 2000);
  });
  pre.after(button);
}
