// Writes markup into an element. Most keystrokes change only figures and coordinates. Those are then set in place, and
// the browser has nothing to parse and little to style and lay out.

/** An attribute's value, or the text after a tag. */
const VALUES = /="([^"]*)"|>([^<]+)/g;

/** @type {WeakMap<Element, { pieces: string[], nodes?: Node[] }>} */
const written = new WeakMap();

/** @type {Map<string | null, number>} How far each wide table has been scrolled, by name. */
const scrolled = new Map();

// Scrolling does not bubble, so it is caught on the way down.
addEventListener("scroll", ({ target }) => target instanceof Element && target.matches(".table") && scrolled.set(target.getAttribute("aria-label"), target.scrollLeft), true);

/** @param {Element} element */
function restoreScrolls(element) {
  for (const table of element.querySelectorAll(".table")) {
    const left = scrolled.get(table.getAttribute("aria-label"));
    if (left) table.scrollLeft = left;
  }
}

/**
 * @param {Node} parent
 * @returns {Node[]} The attributes and texts inside it, in the order of their markup.
 */
function valueNodes(parent) {
  return [...parent.childNodes].flatMap((node) => (node instanceof Element ? [...node.attributes, ...valueNodes(node)] : node));
}

/**
 * @param {Element} element
 * @param {string[]} pieces In threes: fixed markup, then an attribute's value or else a text.
 * @returns {boolean} Whether the element now holds them.
 */
function setValues(element, pieces) {
  const last = written.get(element);
  /** @type {(piece: string, index: number) => boolean} */
  const isSameShape = (piece, index) => (index % 3 ? typeof piece === typeof last?.pieces[index] : piece === last?.pieces[index]);
  if (last?.pieces.length !== pieces.length || !pieces.every(isSameShape)) return false;
  const [before, nodes] = [last.pieces, (last.nodes ??= valueNodes(element))];
  last.pieces = pieces;
  /** @type {(piece: string, index: number) => boolean} */
  const set = (piece, index) => {
    if (piece === before[index]) return true;
    const node = nodes[Math.floor(index / 3)];
    // Escaped text needs the parser. A translator may have put nodes of its own in the place of ours.
    if (piece.includes("&") || node.nodeValue !== before[index] || !element.contains(node instanceof Attr ? node.ownerElement : node)) return false;
    node.nodeValue = piece;
    return true;
  };
  return 3 * nodes.length + 1 === pieces.length && pieces.every(set);
}

/**
 * @param {Element} element
 * @param {string} markup
 */
export function patch(element, markup) {
  const pieces = `>${markup}`.split(VALUES);
  if (setValues(element, pieces)) return;
  element.innerHTML = markup;
  written.set(element, { pieces });
  // A new element is not yet in the page.
  queueMicrotask(() => restoreScrolls(element));
}
