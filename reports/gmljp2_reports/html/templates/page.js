"use strict";
// Text from a result enters the page through textContent only.

function element(tag, className, ...content) {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...content);
  return made;
}

const number = (count) => count.toLocaleString("en");

function onFilter(form, apply) {
  form.addEventListener("input", apply);
  form.addEventListener("submit", (event) => event.preventDefault());
  apply();
}

function filterRequirements(section) {
  const form = section.querySelector("form");
  const rows = [...section.querySelectorAll(".rule")].map((row) => [row, row.textContent.toLowerCase()]);
  const apply = () => {
    const { text, standard, status } = form.elements;
    const words = text.value.toLowerCase().split(/\s+/);
    for (const [row, content] of rows) {
      row.hidden = !(
        words.every((word) => content.includes(word)) &&
        ["", row.dataset.standard].includes(standard.value) &&
        ["", ...row.dataset.statuses.split("|")].includes(status.value)
      );
    }
    const shown = rows.map(([row]) => row).filter((row) => !row.hidden);
    for (const heading of section.querySelectorAll(".standard")) {
      const isUnder = (row) => row.parentNode === heading.parentNode && row.dataset.standard === heading.dataset.standard;
      heading.hidden = !shown.some(isUnder);
    }
    for (const part of section.querySelectorAll(".part")) part.hidden = !shown.some((row) => part.contains(row));
    form.querySelector("output").value = `${shown.length} of ${rows.length}`;
  };
  onFilter(form, apply);
  // Paper has no filter to show, so it gets every row.
  addEventListener("beforeprint", () => section.querySelectorAll("tbody, .part").forEach((row) => (row.hidden = false)));
  addEventListener("afterprint", apply);
}

function drawDifference(figure) {
  const images = [...figure.parentElement.querySelectorAll("img")];
  const canvas = figure.querySelector("canvas");
  const caption = figure.querySelector("figcaption");
  const [[width, height], [otherWidth, otherHeight]] = images.map((i) => [i.naturalWidth, i.naturalHeight]);
  if (!width || width !== otherWidth || height !== otherHeight) {
    caption.textContent = "The sizes differ";
    return;
  }
  Object.assign(canvas, { width, height });
  const context = canvas.getContext("2d", { willReadFrequently: true });
  const [expected, actual] = images.map((image) => {
    context.clearRect(0, 0, width, height);
    context.drawImage(image, 0, 0);
    return context.getImageData(0, 0, width, height).data;
  });
  const gaps = Array.from({ length: width * height }, (_, pixel) =>
    Math.max(...[0, 1, 2, 3].map((band) => Math.abs(expected[4 * pixel + band] - actual[4 * pixel + band]))),
  );
  const widest = gaps.reduce((a, b) => Math.max(a, b));
  const picture = context.createImageData(width, height);
  gaps.forEach((gap, pixel) => picture.data.set([168, 38, 28, gap && 70 + (185 * gap) / widest], 4 * pixel));
  context.putImageData(picture, 0, 0);
  const share = Math.max(1, Math.round((100 * gaps.filter(Boolean).length) / gaps.length));
  caption.textContent = widest ? `Difference, ${share}% of pixels` : "No difference at this depth and scale";
}

function offerCopy(report) {
  const [button, text] = [report.querySelector("button"), report.querySelector("pre")];
  button.addEventListener("click", async () => {
    getSelection().selectAllChildren(text); // which is all that can be done where the clipboard is closed
    await navigator.clipboard?.writeText(text.textContent).then(() => (button.textContent = "Copied"), () => {});
  });
}

function reveal(hash) {
  const target = document.getElementById(decodeURIComponent(hash.slice(1)));
  if (!target?.matches(".rule, details")) return;
  if (target.hidden) {
    const form = target.closest("section").querySelector("form");
    for (const control of form.querySelectorAll("input, select")) control.value = "";
    form.dispatchEvent(new Event("input"));
  }
  (target.matches("details") ? target : target.querySelector("details")).open = true;
  target.scrollIntoView();
}

document.documentElement.classList.add("js");
document.querySelectorAll("#requirements").forEach(filterRequirements);
document.querySelectorAll(".bug").forEach(offerCopy);
document.addEventListener("click", (event) => reveal(event.target.closest("a")?.hash ?? ""));
addEventListener("load", () => {
  document.querySelectorAll(".difference").forEach(drawDifference);
  reveal(location.hash);
});
