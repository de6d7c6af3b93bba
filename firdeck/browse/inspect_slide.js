// Lists what is wrong with the slide on screen, or with a page that is no deck.
() => {
  const slide = window.Reveal?.getCurrentSlide() ?? window.sectionRead ?? document.body;
  const onPhone = document.documentElement.matches(".phone");
  const isSlide = Boolean(window.Reveal) && !onPhone;
  const problems = new Set();
  const shown = (node) => node.checkVisibility() && !node.closest(".notes, .katex-mathml");
  const find = (selector) => [...slide.querySelectorAll(selector)].filter(shown);
  const words = (node) => `"${node.textContent.trim().replace(/\s+/g, " ").slice(0, 60)}"`;
  const report = (selector, what) => {
    for (const node of find(selector)) problems.add(`${what}: ${words(node)}`);
  };

  report(".py-error, .observablehq--error", "error");
  for (const link of find('a[href^="#"]:not([href="#"], [href="#/"])')) {
    const id = decodeURIComponent(link.hash.replace(/^#\/?/, ""));
    if (!/^\d/.test(id) && !document.getElementById(id)) problems.add(`dead link: ${words(link)}`);
  }
  report(".py-warning:not(.lab *)", "warning");
  for (const node of slide.querySelectorAll(".katex-error, .tex:not(:has(.katex))")) {
    problems.add(`unrendered maths: ${words(node)}`);
  }
  const prose = find("p, li, h2, h3, td, th").map((node) => {
    const copy = node.cloneNode(true);
    for (const part of copy.querySelectorAll(".tex, code")) part.remove();
    return copy.textContent;
  });
  for (const text of prose) {
    if (/\$|\\[a-z]{2,}|:::|\{pyodide\}/.test(text)) problems.add(`raw markup: "${text}"`);
  }
  for (const image of find("img")) {
    if (image.complete && !image.naturalWidth) problems.add(`broken image: ${image.src}`);
  }
  for (const cell of find(".py-cell:not(.py-exercise)")) {
    if (!cell.querySelector(".py-output > *")) problems.add(`no output: #${cell.id}`);
  }
  for (const value of find(".py-readout dd, .py-table td")) {
    if (/\b(nan|inf)\b/i.test(value.textContent)) problems.add(`not a number: ${words(value)}`);
  }
  for (const plot of find(".py-plot")) {
    const marks = plot.querySelectorAll(".js-line[d], .point, .hm image");
    const data = plot.querySelector(".js-plotly-plot")?.data ?? [];
    const hasData = data.some(
      (trace) => trace.z || trace.y?.bdata || trace.y?.some(Number.isFinite),
    );
    if (!marks.length || !hasData) problems.add(`empty plot: #${plot.closest(".py-cell").id}`);
  }

  const frame = slide.getBoundingClientRect();
  const scale = isSlide ? frame.width / slide.offsetWidth : 1;
  const bar = document.querySelector(".deck-bar")?.getBoundingClientRect();
  const floor = isSlide ? bar.top + 2 * scale : Infinity;
  const scrolls = ".py-editor, .py-help, .practice-solution";
  const content =
    "p, li, h1, h2, table, pre, dl, button, input, select, textarea, .diagram, .py-plot";
  for (const node of find(`${content}, .key, .card, .callout, .katex-base, .next-lesson`)) {
    const box = node.getBoundingClientRect();
    if (!box.width || node.closest(scrolls)) continue;
    if (!isSlide && node.closest(".tex-display, table, .py-text")) continue; // these scroll sideways
    const holder = node.parentElement.closest(".column, .card, .key, .cell, .py-cell") ?? slide;
    const room = holder.getBoundingClientRect();
    const outside = box.left < frame.left - 1 || box.right > Math.min(frame.right, room.right) + 4;
    const below = box.bottom > Math.min(floor, isSlide ? room.bottom + 8 * scale : Infinity);
    if (outside || below)
      problems.add(`cut off ${below ? "below" : "at the side"}: ${words(node)}`);
  }
  for (const plot of find(".py-plot")) {
    const room = plot.getBoundingClientRect();
    for (const text of plot.querySelectorAll(".legendtext, .annotation-text, [class$=title]")) {
      const box = text.getBoundingClientRect();
      const beyond = [
        room.left - box.left,
        box.right - room.right,
        room.top - box.top,
        box.bottom - room.bottom,
      ];
      if (box.width && Math.max(...beyond) > 4 * scale)
        problems.add(`plot text cut off: ${words(text)}`);
    }
  }
  for (const control of document.querySelectorAll(":is(.deck-bar, .chapter-bar) :is(a, button)")) {
    const isOutside = control.getBoundingClientRect().right > document.documentElement.clientWidth;
    if (isOutside && shown(control)) problems.add(`cut off in the bar: ${words(control)}`);
  }
  if (!isSlide) {
    for (const area of [slide, document.documentElement]) {
      if (area.scrollWidth > area.clientWidth + 1) problems.add("the page scrolls sideways");
    }
    return [...problems];
  }

  const fixed =
    ".py-output, .py-text, .py-table, .py-listing:not(.is-edited) .cm-scroller, .lab > .cell";
  for (const node of find(fixed)) {
    if (node.scrollHeight > node.clientHeight + 4) problems.add(`overflows: ${words(node)}`);
  }
  for (const node of find("p, li, td")) {
    const size = Number.parseFloat(getComputedStyle(node).fontSize);
    if (size < 24 && !node.closest(".py-cell")) problems.add(`text of ${size} px: ${words(node)}`);
  }
  return [...problems];
};
