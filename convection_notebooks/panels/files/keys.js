// In a notebook a plain key is a command: x cuts the cell, and an arrow leaves it. A panel keeps
// such keys to itself. Jupyter's data-lm-suppress-shortcuts would stop Ctrl+S too.
const panelAround = (event) => event.target.closest(".live, .explore");

// Jupyter listens on the document, which a key reaches after the body.
document.body.addEventListener("keydown", (event) => {
  const runsTheCell = event.shiftKey && event.key === "Enter";
  if (!panelAround(event) || event.ctrlKey || event.metaKey || event.altKey || runsTheCell) return;
  event.stopPropagation();
  if (event.key === "Escape") event.target.closest(".jp-Cell")?.focus({ preventScroll: true });
});

// A click on a picture, or on a slider's track, would give the focus to the cell.
document.body.addEventListener(
  "pointerdown",
  (event) => {
    const panel = panelAround(event);
    if (!panel || panel.contains(document.activeElement)) return;
    panel.tabIndex = -1;
    panel.focus({ preventScroll: true, focusVisible: false });
  },
  { capture: true },
);
