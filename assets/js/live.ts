/** Keeps a demo's `output` in step with its `input`. A button puts its own text into the input. */
export function live(id: string, compute: (text: string) => string): void {
  const demo = document.getElementById(id);
  const input = demo?.querySelector("input");
  const output = demo?.querySelector("output");
  if (!demo || !input || !output) return;

  const update = (): void => {
    output.value = compute(input.value);
  };
  input.addEventListener("input", update);
  for (const button of demo.querySelectorAll("button")) {
    button.disabled = false;
    button.addEventListener("click", () => {
      input.value = button.textContent;
      update();
    });
  }
  update();
}
