"use strict";

const ROW = 26; // the height of .row
const WINDOW = 48; // rows drawn at a time: twice what .tree can show
const MOST_OPEN = 300; // a tree starts with as many levels open as fit in these rows

// A Tree shows a graph without cycles. It keeps the open part as a flat list of
// rows, and has elements only for those in view.
class Tree {
  constructor(section) {
    Object.assign(this, JSON.parse(section.querySelector("script").textContent));
    this.id = section.id;
    this.input = section.querySelector("input");
    this.status = section.querySelector("[role=status]");
    this.view = section.querySelector(".tree");
    this.body = section.querySelector(".rows");
    this.detail = section.querySelector(".detail");
    this.findParents();

    this.input.addEventListener("input", () => this.search());
    this.input.addEventListener("keydown", event => this.searchKey(event));
    this.view.addEventListener("keydown", event => this.treeKey(event));
    this.view.addEventListener("scroll", () => this.draw());
    this.body.addEventListener("click", event => {
      const element = event.target.closest(".row");
      if (element) this.toggle(Number(element.dataset.at));
    });
    this.search();
  }

  // Breadth first, so that each item's first parent lies on a shortest path to a root.
  findParents() {
    this.parents = this.labels.map(() => []);
    const queue = this.roots.map(link => link >> 1);
    for (const item of queue) {
      for (const link of this.children[item]) {
        if (this.parents[link >> 1].push(2 * item + (link & 1)) === 1) queue.push(link >> 1);
      }
    }
    this.reachable = queue;
  }

  // Lists the rows at and under links. Of each row, pick returns the links to show
  // beneath it, if it is to be open.
  list(links, depth, pick) {
    const rows = [];
    const stack = [];
    const push = (links, depth) => {
      for (let i = links.length - 1; i >= 0; i--) {
        stack.push({item: links[i] >> 1, inferred: links[i] & 1, depth, position: i + 1, siblings: links.length});
      }
    };
    push(links, depth);
    while (stack.length > 0) {
      const row = stack.pop();
      const beneath = pick(row);
      row.shown = beneath.length;
      rows.push(row);
      push(beneath, row.depth + 1);
    }
    return rows;
  }

  firstRows() {
    let depth = 0;
    let level = this.roots;
    for (let size = level.length; level.length > 0; depth++) {
      level = level.flatMap(link => this.children[link >> 1]);
      size += level.length;
      if (size > MOST_OPEN && (depth > 0 || this.roots.length > 2)) break;
    }
    return this.list(this.roots, 0, row => row.depth < depth ? this.children[row.item] : []);
  }

  // Shows each match once, under one line of its ancestors.
  search() {
    this.query = this.input.value.trim().toLowerCase();
    this.matches = new Set();
    if (this.query === "") {
      this.rows = this.firstRows();
    } else {
      this.folded ??= this.labels.map((label, item) => (label + "\n" + this.iris[item]).toLowerCase());
      this.matches = new Set(this.reachable.filter(item => this.folded[item].includes(this.query)));
      const kept = new Set(this.matches);
      for (const item of kept) {
        if (this.parents[item].length > 0) kept.add(this.parents[item][0] >> 1);
      }
      const keptUnder = item => link => kept.has(link >> 1) && this.parents[link >> 1][0] >> 1 === item;
      this.rows = this.list(this.roots.filter(link => kept.has(link >> 1)), 0,
        row => this.children[row.item].filter(keptUnder(row.item)));
    }
    const found = this.matches.size;
    this.status.textContent = this.query === "" ? "" : `${found} ${found === 1 ? "match" : "matches"}`;
    this.view.scrollTop = 0;
    const exact = this.rows.findIndex(row => this.labels[row.item].toLowerCase() === this.query);
    this.select(exact >= 0 ? exact : this.rows.findIndex(row => this.matches.has(row.item)));
  }

  searchKey(event) {
    if (event.key === "Enter") {
      const step = event.shiftKey ? this.rows.length - 1 : 1;
      for (let i = 1; i <= this.rows.length; i++) {
        const at = (this.at + i * step) % this.rows.length;
        if (this.matches.has(this.rows[at].item)) return this.select(at);
      }
    } else if (event.key === "ArrowDown") {
      event.preventDefault();
      this.view.focus();
    }
  }

  treeKey(event) {
    const row = this.rows[this.at];
    if (!row || event.altKey || event.ctrlKey || event.metaKey) return;
    const page = Math.floor(this.view.clientHeight / ROW);
    const parent = () => this.rows.findLastIndex((other, at) => at < this.at && other.depth < row.depth);
    const action = {
      "ArrowDown": () => this.select(this.at + 1),
      "ArrowUp": () => this.select(this.at - 1),
      "PageDown": () => this.select(this.at + page),
      "PageUp": () => this.select(this.at - page),
      "Home": () => this.select(0),
      "End": () => this.select(this.rows.length - 1),
      "ArrowRight": () => row.shown > 0 ? this.select(this.at + 1) : this.toggle(this.at),
      "ArrowLeft": () => row.shown > 0 ? this.toggle(this.at) : this.select(row.depth > 0 ? parent() : this.at),
      "Enter": () => this.toggle(this.at),
      " ": () => this.toggle(this.at),
      "/": () => this.input.focus(),
    }[event.key];
    if (action) {
      event.preventDefault();
      action();
    }
  }

  toggle(at) {
    const row = this.rows[at];
    let end = at + 1;
    while (end < this.rows.length && this.rows[end].depth > row.depth) end++;
    const beneath = row.shown > 0 ? [] : this.list(this.children[row.item], row.depth + 1, () => []);
    row.shown = beneath.length;
    this.rows = this.rows.slice(0, at + 1).concat(beneath, this.rows.slice(end));
    this.select(at);
  }

  select(at) {
    this.at = Math.max(0, Math.min(at, this.rows.length - 1));
    this.body.style.height = `${this.rows.length * ROW}px`;
    this.body.style.paddingTop = "0";
    const top = this.at * ROW;
    this.view.scrollTop = Math.min(top, Math.max(this.view.scrollTop, top + ROW - this.view.clientHeight));
    this.first = null;
    this.draw();
    this.describe(this.rows[this.at]);
  }

  describe(row) {
    if (!row) {
      this.detail.textContent = "No label or IRI holds that text.";
      return;
    }
    const parents = this.parents[row.item].map(link => this.labels[link >> 1] + (link & 1 ? " (inferred)" : ""));
    this.detail.textContent = this.iris[row.item] + (parents.length > 0 ? " · under " + parents.join(", ") : "");
  }

  draw() {
    const first = Math.max(0, Math.floor(this.view.scrollTop / ROW) - WINDOW / 4);
    if (first === this.first) return;
    this.first = first;
    this.body.style.paddingTop = `${first * ROW}px`;
    this.body.replaceChildren(...this.rows.slice(first, first + WINDOW).map((row, i) => this.element(row, first + i)));
    this.view.setAttribute("aria-activedescendant", `${this.id}-${this.at}`);
  }

  element(row, at) {
    const element = make("div", "row", "");
    const size = this.children[row.item].length;
    element.id = `${this.id}-${at}`;
    element.dataset.at = at;
    element.style.paddingLeft = `${12 + 20 * row.depth}px`;
    Object.assign(element, {
      role: "treeitem", ariaLevel: row.depth + 1, ariaPosInSet: row.position, ariaSetSize: row.siblings,
      ariaSelected: at === this.at, ariaExpanded: size > 0 ? row.shown > 0 : null,
    });
    element.append(make(this.matches.has(row.item) ? "mark" : "span", "label", this.labels[row.item]));
    if (row.shown < size) element.append(make("span", "size", row.shown > 0 ? `${row.shown} of ${size}` : size));
    if (row.inferred) element.append(make("span", "badge", "inferred"));
    return element;
  }
}

function make(tag, className, textContent) {
  return Object.assign(document.createElement(tag), {className, textContent});
}

for (const section of document.querySelectorAll(".browser")) new Tree(section);
