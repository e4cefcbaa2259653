// Shows the first example as scripts/lib/prerender.mjs drew it, and hands what is done to it over to the live page.

const CONTROLS = ":is(input, select, textarea, button, summary):not(.offline-state *)";
const ROWS = ".list .row";
const ROW_PADDING = "6px";
const PANES = ".form, .results";

/** @returns {boolean} Whether the page will open on the first example, with no banner above it. */
function isFirstVisit() {
  // An embedded view does not so much as look at storage.
  if (location.hash) return false;
  try {
    const hasWork = Object.keys(localStorage).some((key) => key.startsWith("lifecost.") && !key.startsWith("lifecost.exercise."));
    return !hasWork && sessionStorage.getItem("lifecost.view") === null;
  } catch {
    return false;
  }
}

/**
 * @param {HTMLInputElement} from
 * @param {HTMLInputElement} to
 * @param {boolean} isBeingTyped
 */
function copyValue(from, to, isBeingTyped) {
  if (from.type === "file") to.files = from.files;
  else Object.assign(to, { value: from.value, checked: from.checked });
  to.dispatchEvent(new Event("input", { bubbles: true }));
  if (!isBeingTyped || !to.dataset.path) to.dispatchEvent(new Event("change", { bubbles: true }));
}

/** @param {HTMLElement} preview */
function handOver(preview) {
  const controls = /** @type {HTMLInputElement[]} */ ([...preview.querySelectorAll(CONTROLS)]);
  /** @type {Set<HTMLInputElement>} */
  const edited = new Set();
  /** @type {Element | null} The last button that was pressed. */
  let pressed = null;
  preview.addEventListener("input", ({ target }) => {
    edited.add(/** @type {HTMLInputElement} */ (target));
    // The figures are no longer those of the inputs.
    for (const results of preview.querySelectorAll(".lead, .rest, .pinned, .line-total")) results.classList.add("overtaken");
  });
  preview.addEventListener("click", (event) => {
    const button = /** @type {Element} */ (event.target).closest("button, summary");
    if (button) event.preventDefault();
    pressed = button ?? pressed;
  });

  const leave = () => {
    const focused = controls.find((control) => control === document.activeElement);
    const [start, end] = [focused?.selectionStart ?? null, focused?.selectionEnd ?? null];
    const [top, ...offsets] = [scrollY, ...[...preview.querySelectorAll(PANES)].map((pane) => pane.scrollTop)];
    const heights = [...preview.querySelectorAll(ROWS)].map((row) => getComputedStyle(row).height);
    const place = focused?.getBoundingClientRect().top ?? 0;
    preview.remove();
    const arrive = () => {
      const live = /** @type {HTMLInputElement[]} */ ([...document.querySelectorAll(`.app ${CONTROLS}`)]);
      const twin = (/** @type {unknown} */ control) => live[controls.findIndex((known) => known === control)];
      // A row is not laid out until it is in sight, and until then would have a guessed height.
      const rows = /** @type {NodeListOf<HTMLElement>} */ (document.querySelectorAll(ROWS));
      rows.forEach((row, index) => (row.style.containIntrinsicBlockSize = `auto calc(${heights[index]} - ${ROW_PADDING})`));
      for (const control of edited) copyValue(control, twin(control), control === focused);
      // A file chooser or a list that was open at this moment answers to the old control.
      preview.addEventListener("input", ({ target }) => copyValue(/** @type {HTMLInputElement} */ (target), twin(target), false));
      twin(focused)?.focus({ preventScroll: true });
      if (start !== null) twin(focused).setSelectionRange(start, end);
      // By then the diagram has its height, and nothing has been painted.
      requestAnimationFrame(() => {
        scrollTo(0, top);
        document.querySelectorAll(PANES).forEach((pane, index) => (pane.scrollTop = offsets[index]));
        // What was typed may have changed the height of the results above it.
        if (focused) scrollBy(0, twin(focused).getBoundingClientRect().top - place);
        twin(pressed)?.click();
      });
    };
    addEventListener("lifecost:started", arrive, { once: true });
  };
  addEventListener("lifecost:starting", leave, { once: true });
}

/**
 * It is hidden until now, so that someone who opens a link or has saved work never sees it.
 * @returns {boolean} Whether it is shown.
 */
export function showPreview() {
  const preview = document.getElementById("preview");
  if (!preview || !isFirstVisit()) {
    preview?.remove();
    return false;
  }
  document.getElementById("loading")?.remove();
  preview.hidden = false;
  handOver(preview);
  return true;
}
