"use strict";
// Text from a result enters the page through textContent only.
const FILES_PER_PAGE = 25;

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

function listFiles(section) {
  const { tones, findings, files } = JSON.parse(document.getElementById("listing").textContent);
  const form = section.querySelector("form");
  const [previous, next, save] = section.querySelectorAll(".pager button");
  const status = (word) => element("span", `status ${tones[word]}`, word.replace("-", " "));
  const findingTexts = findings.map(([, text, ids]) => `${text} ${ids}`.toLowerCase());
  let chosen = files;
  let first = 0;

  function fileRow([path, verdict, numbers, leftOut]) {
    const items = numbers.map((index) => {
      const [word, text, ids] = findings[index];
      return element("li", "", status(word), element("span", "", text, " ", element("small", "", ids)));
    });
    const total = numbers.length + leftOut;
    const count = element("span", "count", total ? `${number(total)} finding${total > 1 ? "s" : ""}` : "");
    const summary = element("summary", "", status(verdict), element("span", "what path", path), count);
    const rest = leftOut ? `Validate this file alone for ${number(leftOut)} more.` : total ? "" : "No findings.";
    return element("details", "finding", summary, element("div", "body", element("ul", "notes", ...items), rest));
  }

  function show(start) {
    first = start;
    const shown = chosen.slice(first, first + FILES_PER_PAGE);
    document.getElementById("file-list").replaceChildren(...shown.map(fileRow));
    const range = `${number(first + 1)} to ${number(first + shown.length)} of ${number(chosen.length)}`;
    const filtered = chosen.length < files.length ? " that match" : "";
    section.querySelector(".pager output").value = shown.length ? `Files ${range}${filtered}` : "No file matches";
    previous.disabled = first === 0;
    next.disabled = first + FILES_PER_PAGE >= chosen.length;
  }

  function apply() {
    const { text, verdict, fault } = form.elements;
    const sought = text.value.trim().toLowerCase();
    const hits = findingTexts.map((content) => content.includes(sought));
    chosen = files.filter(
      ([path, word, numbers, , faults]) =>
        (path.toLowerCase().includes(sought) || numbers.some((index) => hits[index])) &&
        ["", word].includes(verdict.value) &&
        (fault.value === "" || faults.includes(Number(fault.value))),
    );
    show(0);
  }

  previous.addEventListener("click", () => show(first - FILES_PER_PAGE));
  next.addEventListener("click", () => show(first + FILES_PER_PAGE));
  save.addEventListener("click", () => {
    const href = URL.createObjectURL(new Blob(chosen.map(([path]) => `${path}\n`), { type: "text/plain" }));
    Object.assign(document.createElement("a"), { href, download: "paths.txt" }).click();
  });
  for (const link of document.querySelectorAll("[data-fault]")) {
    link.addEventListener("click", () => {
      form.reset();
      form.elements.fault.value = link.dataset.fault;
      apply();
    });
  }
  onFilter(form, apply);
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
document.querySelectorAll("#files").forEach(listFiles);
document.querySelectorAll(".bug").forEach(offerCopy);
document.addEventListener("click", (event) => reveal(event.target.closest("a")?.hash ?? ""));
addEventListener("load", () => {
  document.querySelectorAll(".difference").forEach(drawDifference);
  reveal(location.hash);
});
