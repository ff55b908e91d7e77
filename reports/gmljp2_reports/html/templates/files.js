
// The list of files, which a validation page filters together with its map.
const FILES_PER_PAGE = 25;
const counted = (count, noun) => `${number(count)} ${noun}${count === 1 ? "" : "s"}`;

function fileFacts(facts) {
  const told = (size, sha256) => counted(size, "byte") + (sha256 ? `, SHA-256 ${sha256}` : "");
  const lines = [
    "size" in facts && told(facts.size, facts.sha256),
    facts.marking && `Classification: ${facts.marking}`,
    ...(facts.with ?? []).map(([path, size, sha256]) => `Read with it: ${path}: ${told(size, sha256)}`),
    facts.no_thumbnail && `No thumbnail: ${facts.no_thumbnail}`,
  ];
  const made = element("div", "file-facts", ...lines.filter(Boolean).map((line) => element("small", "", line)));
  if (facts.thumbnail) {
    const src = `data:image/jpeg;base64,${facts.thumbnail}`;
    made.prepend(Object.assign(element("img", "thumbnail"), { src, alt: "A thumbnail of the image" }));
  }
  return made;
}

function listFiles(section, { tones, findings, files }, map) {
  const form = section.querySelector("form");
  const [previous, next, save] = section.querySelectorAll(".pager button");
  const status = (word) => element("span", `status ${tones[word]}`, word.replace("-", " "));
  const findingTexts = findings.map(([, text, ids]) => `${text} ${ids}`.toLowerCase());
  let chosen = files;
  let first = 0;

  function fileRow(file) {
    const [path, verdict, numbers, leftOut, , outlines, facts] = file;
    const items = numbers.map((index) => {
      const [word, text, ids] = findings[index];
      return element("li", "", status(word), element("span", "", text, " ", element("small", "", ids)));
    });
    const total = numbers.length + leftOut;
    const count = element("span", "count", total ? counted(total, "finding") : "");
    count.prepend(...(facts.flags ?? []).map((flag) => element("b", "flag", flag)));
    const summary = element("summary", "", status(verdict), element("span", "what path", path), count);
    const rest = leftOut ? `Validate this file alone for ${number(leftOut)} more.` : total ? "" : "No findings.";
    const body = element("div", "body", element("ul", "notes", ...items), rest, fileFacts(facts));
    if (outlines.length) {
      body.append(button("Show on the map", () => map.visit(file)));
    } else if (map) {
      body.append(element("small", "", "It has no footprint of its own on the map."));
    }
    return element("details", "finding", summary, body);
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
    const { text, verdict, fault, flag } = form.elements;
    const sought = text.value.trim().toLowerCase();
    const hits = findingTexts.map((content) => content.includes(sought));
    chosen = files.filter(
      ([path, word, numbers, , faults, , { marking = "", flags = [] }]) =>
        ([path, marking, ...flags].some((one) => one.toLowerCase().includes(sought)) || numbers.some((index) => hits[index])) &&
        ["", word].includes(verdict.value) &&
        (!flag?.value || flags.includes(flag.value)) &&
        (fault.value === "" || faults.includes(Number(fault.value))),
    );
    show(0);
    map?.highlight(chosen, verdict.value);
  }

  function open(file) {
    if (!chosen.includes(file)) {
      form.reset();
      apply();
    }
    const index = chosen.indexOf(file);
    show(index - (index % FILES_PER_PAGE));
    const row = document.getElementById("file-list").children[index % FILES_PER_PAGE];
    row.open = true;
    row.firstChild.focus({ preventScroll: true });
    row.scrollIntoView({ block: "center" });
  }

  if (map) {
    map.onOpen = open;
    map.onVerdict = (word) => {
      form.elements.verdict.value = word;
      apply();
    };
  }

  previous.addEventListener("click", () => show(first - FILES_PER_PAGE));
  next.addEventListener("click", () => show(first + FILES_PER_PAGE));
  save.addEventListener("click", () => {
    const href = URL.createObjectURL(new Blob(chosen.map(([path]) => `${path}\n`), { type: "text/plain" }));
    Object.assign(document.createElement("a"), { href, download: "paths.txt" }).click();
  });
  for (const link of document.querySelectorAll("[data-fault], [data-flag]")) {
    link.addEventListener("click", () => {
      form.reset();
      for (const [name, value] of Object.entries(link.dataset)) form.elements[name].value = value;
      apply();
    });
  }
  onFilter(form, apply);
}

for (const script of document.querySelectorAll("#listing")) {
  const listing = JSON.parse(script.textContent);
  const [mapSection, section] = ["map", "files"].map((id) => document.getElementById(id));
  const map = mapSection && new FootprintMap(mapSection, listing);
  if (section) listFiles(section, listing, map);
}
